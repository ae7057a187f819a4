/** Turns the bytes of a text file into text, or says why that would be a guess. */
import { isUtf8 } from 'node:buffer'
import { createFileProblem, type Reading, UnreadableFile } from '../format.js'
import { findForeign, isWesternLanguage } from './western.js'

export interface Decoded {
  text: string
  /** How the encoding is known: from a byte-order mark or the user, from being valid, or as the last resort. */
  certainty: 'declared' | 'detected' | 'assumed'
}

const wrongEncoding = (encoding: string): UnreadableFile => new UnreadableFile('wrongEncoding', { encoding })

const notWestern = (sample: string, row?: number): UnreadableFile =>
  new UnreadableFile('unclearEncoding', { sample: sample.replace(/\s+/g, ' ') }, row)

function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true })
    // Streaming avoids a shortcut by which some versions of Node read Windows-1252 as Latin-1, losing € and “.
    return decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch {
    throw wrongEncoding(encoding)
  }
}

function findMarkedEncoding(start: string): string | undefined {
  if (/^(fffe0000|0000feff)/.test(start)) return 'utf-32'
  if (start.startsWith('efbbbf')) return 'utf-8'
  if (start.startsWith('fffe')) return 'utf-16le'
  return start.startsWith('feff') ? 'utf-16be' : undefined
}

/** Delimiters and headings are ASCII, of which every other byte in UTF-16 is zero. */
function detectUtf16(start: Buffer): string | undefined {
  if (start.includes('i\0d\0') || start.filter((byte) => byte === 0).length > start.length / 10) {
    const zerosAt = (parity: number): number =>
      start.filter((byte, at) => byte === 0 && at % 2 === parity).length
    if (zerosAt(1) > 4 * zerosAt(0)) return 'utf-16le'
    if (zerosAt(0) > 4 * zerosAt(1)) return 'utf-16be'
  }
  return undefined
}

/** A byte-order mark outranks the chosen encoding. */
export function decode(bytes: Uint8Array, chosen: string | undefined, languages: readonly string[]): Decoded {
  const start = Buffer.from(bytes.subarray(0, 4096))
  const signature = start.toString('hex', 0, 4)
  if (signature === 'd0cf11e0') throw new UnreadableFile('oldWorkbook')
  const declared = findMarkedEncoding(signature) ?? chosen
  if (declared) return { text: decodeAs(bytes, declared), certainty: 'declared' }

  const utf16 = detectUtf16(start)
  if (utf16) return { text: decodeAs(bytes, utf16), certainty: 'detected' }
  if (start.includes('\x1b$B')) throw notWestern('ESC $B (iso-2022-jp)')
  if (isUtf8(bytes)) return { text: decodeAs(bytes, 'utf-8'), certainty: 'detected' }
  if (start.includes(0)) throw new UnreadableFile('binaryFile')

  const text = decodeAs(bytes, 'windows-1252')
  const foreign = findForeign(text, languages)
  if (foreign !== -1) throw notWestern(text.slice(Math.max(0, foreign - 10), foreign + 20))
  return { text, certainty: 'assumed' }
}

/** What only the language of a text gives away: "veèer" is no Czech, and "??????" no Russian. */
export function checkLanguages({ entries, problems }: Reading, { certainty }: Decoded): Reading {
  if (certainty === 'declared') return { entries, problems }
  const lost: Reading['problems'] = []
  const kept = entries.filter(({ row, text, language }) => {
    if (isWesternLanguage(language)) return true
    if (certainty === 'assumed' && /[\xa1-\u0192]/.test(text)) throw notWestern(text.slice(0, 30), row)
    if (!/(?:^|\s)\?{2}/.test(text) || /[\u0100-\u1fff\u3000-\uffff]/.test(text)) return true
    lost.push(createFileProblem('lostLetters', row))
    return false
  })
  return { entries: kept, problems: [...problems, ...lost] }
}
