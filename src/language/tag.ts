/** Language tags: how they are spelled, compared and turned into attribute names. */

const TAG = /^[a-z][a-z0-9]*(?:[-_][a-z0-9]+)*$/i
const MAX_TAG_LENGTH = 35

/** Whether a value may be a tag. One that passes is safe in an identifier, a JSON path and a header. */
export function isTag(value: unknown): value is string {
  return typeof value === 'string' && value.length <= MAX_TAG_LENGTH && TAG.test(value)
}

/** The spelling under which tags are compared: `PT_br` is `pt-br`. */
export function normalizeTag(tag: string): string {
  return tag.toLowerCase().replaceAll('_', '-')
}

/** The configured spelling of this very tag, whatever its case or separator. */
export function exactLanguage(tag: string, languages: readonly string[]): string | undefined {
  if (languages.includes(tag)) return tag
  const wanted = normalizeTag(tag)
  return languages.find((language) => normalizeTag(language) === wanted)
}

/** The configured languages that a tag narrows, itself first: `zh-Hant-TW`, `zh-Hant`, `zh`. */
export function lineage(tag: string, languages: readonly string[]): string[] {
  if (!isTag(tag)) return []
  const parts = normalizeTag(tag).split('-')
  return parts.flatMap(
    (_, dropped) => exactLanguage(parts.slice(0, parts.length - dropped).join('-'), languages) ?? [],
  )
}

/** The configured language that a write in a tag goes to: itself, or else its base (`fr-CA` finds `fr`). */
export function findLanguage(tag: string, languages: readonly string[]): string | undefined {
  return languages.includes(tag) ? tag : lineage(tag, languages)[0]
}

/**
 * The name of the attribute that holds one language of a field.
 *
 * @example
 * toAttribute('subTitle', 'pt-BR') // 'subTitle_pt_br'
 */
export function toAttribute(name: string, language: string): string {
  return `${name}_${language.toLowerCase().replaceAll('-', '_')}`
}
