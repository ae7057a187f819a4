/** Finds a format's code, and loads it only then. */
import { fileTooLarge, type FormatName, LIMITS, type Reader, UnreadableFile, type Writer } from './format.js'

const HEAD_BYTES = 4096

export const WRITERS: Readonly<Record<FormatName, () => Promise<Writer>>> = {
  csv: async () => (await import('./table/csv.js')).write,
  xlsx: async () => (await import('./table/xlsx.js')).write,
  'xliff-1.2': async () => (await import('./xliff/write.js')).write12,
  'xliff-2.0': async () => (await import('./xliff/write.js')).write20,
}

export const EXTENSIONS: Readonly<Record<FormatName, string>> = {
  csv: 'csv',
  xlsx: 'xlsx',
  'xliff-1.2': 'xlf',
  'xliff-2.0': 'xlf',
}

/** The starts of files that translators send by mistake. */
const OTHER_FORMATS = {
  PO: /^(?=#|msg)(?:[^]*\n)?msg(?:id|ctxt) "/,
  JSON: /^(?:\[\s*)?\{\s*["}]|^\[\s*[\]"]/,
  PDF: /^%PDF/,
}

export function isZip(bytes: Uint8Array): boolean {
  return ['504b0304', '504b0506'].includes(Buffer.from(bytes.subarray(0, 4)).toString('hex'))
}

/** Goes by a file's content, since its name may be anything. */
export async function findReader(bytes: Uint8Array): Promise<Reader> {
  if (bytes.length > LIMITS.fileBytes) throw fileTooLarge()
  if (isZip(bytes)) return (await import('./table/xlsx.js')).read
  // A byte-order mark, and the zero bytes of UTF-16, come before the first character.
  const start = Buffer.from(bytes.subarray(0, HEAD_BYTES))
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*/, '')
  if (start === '' && bytes.length <= HEAD_BYTES) throw new UnreadableFile('emptyFile')
  const [format] = Object.entries(OTHER_FORMATS).find(([, pattern]) => pattern.test(start)) ?? []
  if (format) throw new UnreadableFile('otherFormat', { format }, 1)
  return (await (start.startsWith('<') ? import('./xliff/read.js') : import('./table/csv.js'))).read
}
