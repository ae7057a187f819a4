/** Finds a format's code, and loads it only then. */
import { fileTooLarge, type FormatName, LIMITS, type Reader, type Writer } from './format.js'

export const WRITERS: Readonly<Record<FormatName, () => Promise<Writer>>> = {
  csv: async () => (await import('./table/csv.js')).write,
  xlsx: async () => (await import('./table/xlsx.js')).write,
  'xliff-1.2': async () => (await import('./xliff/write.js')).write12,
  'xliff-2.0': async () => (await import('./xliff/write.js')).write20,
}

/** Goes by a file's content, since its name may be anything. */
export async function readerFor(bytes: Uint8Array): Promise<Reader> {
  if (bytes.length > LIMITS.fileBytes) throw fileTooLarge()
  const start = Buffer.from(bytes.subarray(0, 1024)).toString('latin1')
  if (start.startsWith('PK\x03\x04')) return (await import('./table/xlsx.js')).read
  // A byte-order mark, and the zero bytes of UTF-16, come before the first character.
  const isXml = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*</.test(start.replaceAll('\0', ''))
  return (await (isXml ? import('./xliff/read.js') : import('./table/csv.js'))).read
}
