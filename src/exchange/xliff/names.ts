/** How records, fields and languages are spelled in XLIFF's attributes. */
import { getNameDigest } from '../revision.js'

export interface Address {
  id: string
  field: string
  revision?: string | undefined
  /** Which piece of protected HTML the unit is. */
  piece?: string | undefined
}

/** Marks a unit of an HTML field in 2.0, which has no `datatype`. */
export const HTML_TYPE = 'tf:html'

/** MateCat refuses a file that has a longer id. */
export const MAX_ID_LENGTH = 100

const XML_LANGUAGE = /^[a-z]{1,8}(?:-[a-z0-9]{1,8})*$/i

/** The four or more hexadecimal digits of a character's code point. */
export function toHex(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')
}

/**
 * Makes an NMTOKEN of any id, by XML's customary `_xHHHH_` escapes.
 *
 * @example
 * toUnitId({ id: 'a b', field: 'title' }) // 'a_x0020_b:title'
 */
export function toUnitId({ id, field, revision = '', piece }: Address): string {
  return [id, field, ...(piece ? [revision, piece] : revision ? [revision] : [])]
    .map((part) => part.replace(/[^\w.-]|_(?=x)/g, (character) => `_x${toHex(character)}_`))
    .join(':')
}

/** The same, but with the field's digest for its name if the id is too long and that makes it shorter. */
export function toShortUnitId(address: Address): string {
  const whole = toUnitId(address)
  if (whole.length <= MAX_ID_LENGTH) return whole
  const short = toUnitId({ ...address, field: getNameDigest(address.field) })
  return short.length < whole.length ? short : whole
}

/** The reverse of `toUnitId`; nothing for an id of another form. */
export function fromUnitId(unitId: string | undefined): Address | undefined {
  const [id, field, revision, piece, excess] = (unitId ?? '')
    .split(':', 5)
    .map((part) =>
      part.replace(/_x([0-9A-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
    )
  if (id === undefined || !field || excess !== undefined) return undefined
  return { id, field, revision: revision || undefined, piece }
}

/** A configured tag as XML wants it: `pt_BR` is `pt-BR`, and one that BCP 47 has no room for is private use. */
export function toXmlLanguage(tag: string): string {
  const hyphenated = tag.replaceAll('_', '-')
  if (XML_LANGUAGE.test(hyphenated)) return hyphenated
  return ['x', ...(hyphenated.match(/[a-z0-9]{1,8}/gi) ?? [])].join('-')
}

/** The file's own tag, unless it is the private-use spelling of a configured one. */
export function fromXmlLanguage(tag: string, languages: readonly string[]): string {
  if (!/^x-/i.test(tag)) return tag
  return languages.find((language) => toXmlLanguage(language).toLowerCase() === tag.toLowerCase()) ?? tag
}
