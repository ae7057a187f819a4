/** The options that a field has wherever it lives, and their checks. */
import type { Fallback } from '../language/fallback.js'
import { exactLanguage, isTag } from '../language/tag.js'
import { ConfigurationError } from './errors.js'

/** Language tags, the primary language first. A function is asked again whenever the list is needed. */
export type Languages = readonly string[] | (() => readonly string[])

export interface FieldOptions {
  /** This field's own languages. */
  languages?: Languages
  /** The name that editors see. Default: the field's name in start case. */
  label?: string
  /** What a reader sees where a value is missing. Default: `'default'`. */
  fallback?: Fallback
  /** The languages that must have a value; `'any'` asks for at least one. */
  required?: 'primary' | 'all' | 'any' | readonly string[]
  /** `true` for each language by itself, or languages and groups: `['en', ['de', 'fr']]`. */
  unique?: boolean | readonly (string | readonly string[])[]
  /** Settings for single languages, by tag. */
  perLanguage?: Readonly<Record<string, LanguageOptions>>
}

export interface LanguageOptions {
  label?: string
  allowNull?: boolean
  unique?: unknown
}

export const FIELD_OPTIONS = ['languages', 'label', 'fallback', 'required', 'unique', 'perLanguage'] as const

const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value)
const isMap = (value: unknown): value is object => typeof value === 'object' && !!value && !isList(value)

export function checkLanguages(place: string, languages: unknown): asserts languages is readonly string[] {
  if (!isList(languages) || languages.length === 0) {
    throw new ConfigurationError(place, `"languages" must give at least one tag, such as ['en', 'de'].`)
  }
  const seen: string[] = []
  for (const tag of languages) {
    if (!isTag(tag)) {
      throw new ConfigurationError(place, `${JSON.stringify(tag)} is no language tag. Write it like 'pt-BR'.`)
    }
    if (exactLanguage(tag, seen)) {
      throw new ConfigurationError(place, `the language "${tag}" is listed twice. Remove one.`)
    }
    seen.push(tag)
  }
}

/**
 * Refuses options of the wrong shape, and those that name a language outside `languages`.
 * Pass no languages where the list can still grow.
 */
export function checkFieldOptions(
  place: string,
  { label, fallback, required, unique, perLanguage }: FieldOptions,
  languages: readonly string[] | undefined,
): void {
  const expect = (holds: boolean, option: string, shape: string): void => {
    if (!holds) throw new ConfigurationError(place, `"${option}" must be ${shape}.`)
  }
  const expectKnown = (option: string, tags: readonly unknown[]): void => {
    for (const tag of tags) {
      if (isTag(tag) && (!languages || exactLanguage(tag, languages))) continue
      const remedy = languages
        ? `Add it to "languages", or use one of ${languages.join(', ')}.`
        : 'Use a tag.'
      throw new ConfigurationError(
        place,
        `"${option}" names the unknown language "${String(tag)}". ${remedy}`,
      )
    }
  }

  expect(label === undefined || typeof label === 'string', 'label', 'text')

  if (isMap(fallback)) {
    expect(Object.values(fallback).every(isList), 'fallback', `chains such as { nl: ['de', 'en'] }`)
    expectKnown('fallback', Object.entries(fallback).flat(2))
  } else {
    const known: unknown[] = [undefined, 'default', 'any', 'none']
    expect(known.includes(fallback), 'fallback', `'default', 'any', 'none' or chains such as { nl: ['de'] }`)
  }

  if (isList(required)) expectKnown('required', required)
  else {
    const known = [undefined, 'primary', 'all', 'any']
    expect(known.includes(required), 'required', `'primary', 'all', 'any' or a list of languages`)
  }

  if (isList(unique)) expectKnown('unique', unique.flat())
  else expect(unique === undefined || typeof unique === 'boolean', 'unique', 'true or a list of languages')

  if (perLanguage !== undefined) {
    const holds = isMap(perLanguage) && Object.values(perLanguage).every(isMap)
    expect(holds, 'perLanguage', `settings by language, such as { es: { allowNull: true } }`)
    expectKnown('perLanguage', Object.keys(perLanguage))
  }
}
