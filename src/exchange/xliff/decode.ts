/** Turns an XML document's bytes into UTF-8, by what the document says of itself. Never guesses. */

import { isAscii, isUtf8 } from 'node:buffer'
import { UnreadableFile } from '../format.js'

const DECLARED = /^\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"']+)["']/

/** `chosen` counts only where the bytes contradict the document. */
export function decode(bytes: Uint8Array, chosen: string | undefined): Buffer {
  const encoding = findMarkedEncoding(bytes) ?? detectEncoding(bytes, chosen)
  if (encoding === 'utf-8') return checkUtf8(bytes)
  try {
    const decoder = new TextDecoder(encoding, { fatal: true })
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1, and lose € and curly quotes.
    return Buffer.from(decoder.decode(bytes, { stream: true }) + decoder.decode())
  } catch {
    throw new UnreadableFile('wrongEncoding', { encoding })
  }
}

/** The line of a position, counted from 1. */
export function findLine(text: string, position: number): number {
  let line = 1
  for (let at = 0; at < position; at++) if (text[at] === '\n') line++
  return line
}

function checkUtf8(bytes: Uint8Array): Buffer {
  const mark = findMarkedEncoding(bytes) ? 3 : 0
  if (isUtf8(bytes)) return Buffer.from(bytes.buffer, bytes.byteOffset + mark, bytes.length - mark)
  const text = new TextDecoder().decode(bytes)
  const line = findLine(text, text.indexOf('\uFFFD'))
  throw new UnreadableFile('strayByte', { line }, line)
}

function findMarkedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8'
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  return undefined
}

function detectEncoding(bytes: Uint8Array, chosen: string | undefined): string {
  const declared = DECLARED.exec(String.fromCharCode(...bytes.subarray(0, 512)))?.[1]
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says: .NET writes such files.
  if (declared === undefined || /^utf-?(?:8|16)/i.test(declared))
    return isUtf8(bytes) ? 'utf-8' : (chosen ?? 'utf-8')
  if (!isKnown(declared)) return chosen ?? declared
  if (isAscii(bytes)) return declared
  // Legacy text is hardly ever valid UTF-8, so an editor has probably converted it and left the declaration.
  if (!isUtf8(bytes) && !/ascii/i.test(declared)) return declared
  if (chosen) return chosen
  throw new UnreadableFile('wrongEncoding', { encoding: declared })
}

function isKnown(encoding: string): boolean {
  try {
    new TextDecoder(encoding)
    return true
  } catch {
    return false
  }
}
