/** The options of a call that concern fields: its language, and its lists of attributes. */
import { withScope } from '../../language/active.js'
import type { CallOptions } from '../host/types.js'
import { type ModelFields, getLanguageContext } from '../fields/registry.js'

/**
 * Makes a call's own `language` and `fallback` active while it runs. Sequelize passes only some options on
 * to the records that it builds and the queries that it makes, and none to setters.
 */
export function inCallLanguage<Result>(
  fields: ModelFields,
  options: CallOptions | undefined,
  run: () => Result,
): Result {
  if (options?.language === undefined && options?.fallback === undefined) return run()
  const { language, isDefault, fallback } = getLanguageContext(options) ?? {}
  if (language !== undefined) return withScope({ language, isDefault, fallback }, run)
  return withScope({ language: fields.all[0]?.primary ?? '', isDefault: true, fallback }, run)
}

/** A list of attributes with each bare name standing for its languages, or for those that `keep` accepts. */
export function expandNames(
  fields: ModelFields,
  names: readonly string[],
  keep: (attribute: string) => boolean = () => true,
): string[] {
  return names.flatMap((name) => {
    const field = fields.bare(name)
    return field ? field.languages.map((language) => field.attribute(language)).filter(keep) : [name]
  })
}

/** The same options, with `expandNames` applied to one of them, such as `fields`. */
export function withExpanded(
  fields: ModelFields,
  options: CallOptions | undefined,
  option: string,
  keep?: (attribute: string) => boolean,
): CallOptions | undefined {
  const names = options?.[option]
  if (!Array.isArray(names) || !names.some((name) => fields.bare(name))) return options
  return { ...options, [option]: expandNames(fields, names, keep) }
}
