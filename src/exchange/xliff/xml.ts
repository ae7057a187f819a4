/** Users' text as XML. */
import { toHex } from './names.js'

/** Markup, and the line ends that a parser would turn into line feeds. */
const SPECIAL = /[&<>\r\u0085\u2028]/g
/** What XML 1.0 cannot hold even as a reference: most control characters, and lone surrogates. */
const FORBIDDEN = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

function toReference(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`
}

/** `writeForbidden` is given the code point of a character that XML cannot hold. */
export function escapeXml(text: string, writeForbidden = (_hex: string): string => '\uFFFD'): string {
  return text
    .replace(SPECIAL, toReference)
    .replace(FORBIDDEN, (character) => writeForbidden(toHex(character)))
}

export function writeAttributes(values: Record<string, string | number | undefined>): string {
  let written = ''
  for (const [name, value] of Object.entries(values)) {
    if (value !== undefined) written += ` ${name}="${String(value).replace(/[&<>"\t\n\r]/g, toReference)}"`
  }
  return written
}
