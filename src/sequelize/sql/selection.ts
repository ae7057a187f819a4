/** Rewrites `attributes` and `group`. */
import { literal } from 'sequelize'

import type { CallOptions } from '../host/types.js'
import { documentKey } from '../model/documents.js'
import type { ModelField } from '../fields/model-field.js'
import { type QueryContext, resolveName, type Target } from './context.js'
import { followPath } from './path.js'
import { expression, rewriteExpression } from './where.js'

/** Each translated include looks at the same `group`, which an earlier one may have rewritten. */
const groupedBy = new WeakMap<object, ModelField>()

/** Returns the fields that the rows are grouped by. */
export function rewriteGroup(options: CallOptions, context: QueryContext): Set<ModelField> {
  const grouped = new Set<ModelField>()
  if (!options.group) return grouped
  options.group = [options.group].flat().map((item: unknown) => {
    const name = typeof item === 'string' ? item : (item as { col?: unknown }).col
    const target = typeof name === 'string' ? resolveName(name, context) : followPath(item, context)?.target
    if (!target) {
      const field = groupedBy.get(item as object)
      if (field) grouped.add(field)
      return rewriteExpression(item, context)
    }
    const rewritten = expression(target, context)
    grouped.add(target.field)
    groupedBy.set(rewritten as object, target.field)
    return rewritten
  })
  return grouped
}

/**
 * Plain rows get each name's value from SQL. Records get the stored languages instead, all of them for a
 * bare name, since it is read later and perhaps in another language.
 */
export function rewriteAttributes(
  options: CallOptions,
  context: QueryContext,
  isPlain: (field: ModelField) => boolean,
): void {
  if (!Array.isArray(options.attributes)) return
  const selected: unknown[] = []
  const loaded = new Map<ModelField, Set<string>>()

  for (const item of options.attributes) {
    const [source, as = source]: unknown[] = Array.isArray(item) ? item : [item]
    const target = typeof source === 'string' ? resolveName(source, context) : undefined
    if (!target) {
      selected.push(
        Array.isArray(item) ? [rewriteExpression(source, context), as] : rewriteExpression(item, context),
      )
    } else if (!target.isLocal || as !== getName(target) || isPlain(target.field)) {
      selected.push([expression(target, context), Array.isArray(item) ? as : getName(target)])
    } else {
      const { field, language } = target
      if (field.isDocument() && !loaded.has(field)) {
        // Of a join table, Sequelize selects nothing but columns.
        const document = options._pseudo
          ? field.storage.column()
          : literal(field.storage.selected(target.alias))
        selected.push([document, documentKey(field)])
      }
      const languages = loaded.get(field) ?? new Set()
      loaded.set(field, languages)
      const added = (language ? [language] : field.languages).filter((each) => !languages.has(each))
      for (const each of added) {
        languages.add(each)
        if (!field.isDocument()) selected.push([field.storage.column(each), field.attribute(each)])
      }
    }
  }

  options.attributes = selected
  // Records take from a row only the attributes that are listed here.
  if (options.originalAttributes) {
    const added = [...loaded].flatMap(([field, languages]) =>
      [...languages].map((each) => field.attribute(each)),
    )
    options.originalAttributes = [...new Set([...options.originalAttributes, ...added])]
  }
}

function getName({ field, language }: Target): string {
  return language === undefined ? field.name : field.attribute(language)
}
