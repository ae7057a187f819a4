import type { Model } from 'sequelize'
import { ConfigurationError } from '../../../field/errors.js'
import type { ModelField } from '../../fields/model-field.js'
import type { TranslatedOptions } from '../../fields/options.js'

export interface TranslatedSlugOptions extends TranslatedOptions<string> {
  /** An attribute, several, or a function. The function runs in each language, with fallback off. */
  from: string | readonly string[] | SlugSource['text']
  /** Turns text into a slug, for instance by transliteration. The default keeps the letters of every script. */
  slugify?: (text: string, language: string) => string
  /** Appends the time at which the slug is made, in UTC: `my-title-20240301100000`. */
  time?: boolean
  /** A slug that is set stays, whatever becomes of its source. */
  immutable?: boolean
  /** Slugs are unique only among records that agree in these attributes. */
  scope?: string | readonly string[]
  /** Editors can type a slug in the admin, and one that was typed stays when its source changes. */
  editable?: boolean
  /** A former slug stays its record's own, and `findBySlug` leads from it. It needs one more column. */
  history?: boolean
}

/** A method, so that an app's function may name its own model's type. */
interface SlugSource {
  text(record: Model, language: string): string | null | undefined
}

export const SLUG_OPTIONS = ['from', 'slugify', 'time', 'immutable', 'scope', 'editable', 'history']

export function listNames(option: unknown): string[] {
  return typeof option === 'function' ? [] : ([option ?? []].flat() as string[])
}

export function checkSlugOptions({ place, model, name }: ModelField, options: TranslatedSlugOptions): void {
  const { from, slugify, scope } = options ?? {}
  const refuse = (message: string): never => {
    throw new ConfigurationError(place, message)
  }
  if (typeof from !== 'function' && listNames(from).length === 0) {
    refuse(`"from" must be an attribute, a list of them or a function, such as { from: 'title' }.`)
  }
  const unknown = listNames(from).find(
    (source) => source === name || !Object.hasOwn(model.rawAttributes, source),
  )
  if (unknown !== undefined)
    refuse(`"from" names "${unknown}", which is no other attribute of ${model.name}.`)
  if (slugify !== undefined && typeof slugify !== 'function') refuse('"slugify" must be a function.')
  if (![undefined, true, false].includes(options.history)) refuse('"history" must be true or false.')
  if (listNames(scope).some((each) => typeof each !== 'string')) refuse('"scope" must name attributes.')
}
