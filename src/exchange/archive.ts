/** Reads a ZIP, and the XML in a workbook. Nothing is parsed before its real size is known. */
import { crc32 } from 'node:zlib'

import { SaxesParser } from 'saxes'
import yauzl, { type Entry, type ZipFile } from 'yauzl'

import { LIMITS, UnreadableFile } from './format.js'

/** Names come without their prefix. Entities other than XML's own are errors. */
export interface XmlVisitor {
  open(name: string, attributes: Record<string, string>): void
  text?(text: string): void
  close?(name: string): void
  /** Asked between chunks. */
  isDone?(): boolean
}

const MAX_PARTS = 10_000
const MAX_DEPTH = 100

/** A parser holds a text or a tag in memory until it ends. A cell has at most 32,767 characters. */
const MAX_NODE_BYTES = 4 * 1024 * 1024

export const tooLarge = (): UnreadableFile => new UnreadableFile('unpackedSize')

/** The ZIP, zlib and XML libraries all throw plain errors. */
export function toUnreadable(error: unknown): UnreadableFile {
  if (error instanceof UnreadableFile) return error
  return new UnreadableFile('damagedFile', { detail: error instanceof Error ? error.message : String(error) })
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1)

function createParser(visitor: XmlVisitor): SaxesParser {
  const parser = new SaxesParser()
  let depth = 0
  parser.on('doctype', () => parser.fail('a workbook may not declare a document type or entities'))
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) parser.fail('the elements are nested too deeply')
    visitor.open(localName(name), attributes)
  })
  parser.on('closetag', ({ name }) => {
    depth -= 1
    visitor.close?.(localName(name))
  })
  parser.on('text', (text) => visitor.text?.(text))
  parser.on('cdata', (text) => visitor.text?.(text))
  return parser
}

export class Archive {
  private unpacked = 0

  private constructor(
    private readonly zip: ZipFile,
    /** By their paths in lower case. */
    private readonly parts: Map<string, Entry>,
  ) {}

  static async open(bytes: Uint8Array): Promise<Archive> {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    const zip = await yauzl.fromBufferPromise(buffer, {
      lazyEntries: true,
      validateEntrySizes: false,
    })
    if (zip.entryCount > MAX_PARTS)
      throw new UnreadableFile('tooManyFiles', { limit: MAX_PARTS.toLocaleString('en') })
    const parts = new Map<string, Entry>()
    let declared = 0
    for await (const entry of zip.eachEntry()) {
      parts.set(entry.fileName.toLowerCase(), entry)
      declared += entry.uncompressedSize
    }
    if (declared > LIMITS.unpackedBytes) throw tooLarge()
    return new Archive(zip, parts)
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase())
  }

  get paths(): string[] {
    return [...this.parts.values()].map(({ fileName }) => fileName)
  }

  /** A part's bytes. All parts that are read in this way may together be as large as one file. */
  async read(path: string): Promise<Buffer> {
    const chunks: Buffer[] = []
    await this.verify(path, (chunk) => {
      if (this.unpacked > LIMITS.fileBytes) throw tooLarge()
      chunks.push(chunk)
    })
    return Buffer.concat(chunks)
  }

  private async verify(path: string, inspect?: (chunk: Buffer) => void): Promise<Entry> {
    const entry = this.parts.get(path.toLowerCase())
    if (!entry) throw new Error(`${path} is missing`)
    let checksum = 0
    for await (const chunk of await this.unpack(entry)) {
      this.unpacked += chunk.length
      if (this.unpacked > LIMITS.unpackedBytes) throw tooLarge()
      checksum = crc32(chunk, checksum)
      inspect?.(chunk)
    }
    if (checksum !== entry.crc32) throw new Error(`${path} is damaged`)
    return entry
  }

  /** `inspect` sees the bytes before they are parsed, which is many times slower, and may throw. */
  async parse(path: string, visitor: XmlVisitor, inspect?: (chunk: Buffer) => void): Promise<void> {
    const entry = await this.verify(path, inspect)
    let sinceTag = 0
    const parser = createParser({
      ...visitor,
      open(name, attributes) {
        sinceTag = 0
        visitor.open(name, attributes)
      },
    })
    let decoder: TextDecoder | undefined
    for await (const chunk of await this.unpack(entry)) {
      decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : chunk[0] === 0xfe ? 'utf-16be' : 'utf-8', {
        fatal: true,
      })
      if ((sinceTag += chunk.length) > MAX_NODE_BYTES) throw tooLarge()
      parser.write(decoder.decode(chunk, { stream: true }))
      if (visitor.isDone?.()) return
    }
    parser.close()
  }

  private unpack(entry: Entry): Promise<AsyncIterable<Buffer>> {
    return this.zip.openReadStreamPromise(entry)
  }
}
