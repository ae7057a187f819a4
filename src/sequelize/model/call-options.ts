/** The options of a call that concern fields: its language, and its lists of attributes. */
import { activeScope, withScope } from '../../language/active.js'
import { getFields, getLanguageContext, hasContextOptions, type ModelFields } from '../fields/registry.js'
import type { CallOptions, ModelClass } from '../host/types.js'

/**
 * Makes a call's own `language`, `fallback` and `drafts` active while it runs. Sequelize passes only some options on
 * to the records that it builds and the queries that it makes, and none to setters.
 */
export function inCallLanguage<Result>(
  model: ModelClass,
  options: CallOptions | undefined,
  run: () => Result,
): Result {
  if (!hasContextOptions(options)) return run()
  const { language, ...context } = getLanguageContext(options) ?? {}
  if (language !== undefined) return withScope({ ...context, language }, run)
  return withScope({ ...context, language: getFields(model)?.all[0]?.primary ?? 'und', isDefault: true }, run)
}

/** Runs code in which the model's bare names read drafts. */
export function withDrafts<Result>(model: ModelClass, run: () => Result): Result {
  return getFields(model)?.publishing && !activeScope()?.drafts
    ? inCallLanguage(model, { drafts: true }, run)
    : run()
}

/** A list of attributes in which each bare name is followed by its languages, or by those that `keep` accepts. */
export function expandNames(
  fields: ModelFields,
  names: readonly string[],
  keep?: (attribute: string) => boolean,
): string[] {
  const expanded: string[] = []
  for (const name of names) {
    expanded.push(name)
    for (const attribute of fields.bare(name)?.attributes ?? []) {
      if (!names.includes(attribute) && (keep?.(attribute) ?? true)) expanded.push(attribute)
    }
  }
  return expanded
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
