import { createHash } from 'node:crypto'

const BITS = 2 ** 27

/**
 * A set of texts in 16 MB, however many there are: a Bloom filter. It never misses a text that was added. With a
 * million of them, it claims about one other text in a million too.
 */
export class TextFilter {
  readonly #bytes = new Uint8Array(BITS / 8)

  add(text: string): void {
    for (const bit of listBits(text))
      this.#bytes[bit >>> 3] = (this.#bytes[bit >>> 3] ?? 0) | (1 << (bit & 7))
  }

  has(text: string): boolean {
    return listBits(text).every((bit) => (this.#bytes[bit >>> 3] ?? 0) & (1 << (bit & 7)))
  }
}

function listBits(text: string): number[] {
  const digest = createHash('sha256').update(text).digest()
  return [0, 4, 8, 12].map((offset) => digest.readUInt32LE(offset) % BITS)
}
