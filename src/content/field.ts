import { UsageError } from '../field/errors.js'
import { type Field, languagesAmong } from '../field/field.js'
import type { Parsed, ValueType } from '../field/value-type.js'
import { exactLanguage } from '../language/tag.js'

/** A field of a store, which also knows what its values can be. */
export interface ContentField extends Field {
  readonly isHtml: boolean
  getType(language: string): ValueType
  /** A present value as it would be stored, or why it cannot be. */
  parse(language: string, given: unknown): Parsed
}

interface Content {
  readonly name: string
  readonly fields: readonly ContentField[]
}

/** The text and HTML fields with these names, or all of them. Slugs are generated, and files do not fit in a cell. */
export function chooseProse({ name: owner, fields }: Content, names?: readonly string[]): ContentField[] {
  const prose = fields.filter((field) => field.isProse)
  const unknown = names?.find((name) => !prose.some((field) => field.name === name))
  if (unknown !== undefined) throw new UsageError(`${owner}.${unknown}`, 'is no translated text or HTML.')
  return prose.filter(({ name }) => names?.includes(name) ?? true)
}

/** The configured spelling of the language that an option names. */
export function requireLanguage({ name, fields }: Content, option: string, tag: unknown): string {
  const languages = languagesAmong(fields)
  const language = exactLanguage(String(tag), languages)
  if (language) return language
  throw new UsageError(name, `"${option}" must be one of ${languages.join(', ')}.`)
}
