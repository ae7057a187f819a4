/**
 * Tells the slugs that a copy brings along from those that a caller has chosen. A copy is made from `toJSON()`, which
 * has the bare name beside its languages. A statement no longer shows that, so it is noted where the values arrive.
 */
import { isPlainObject, type Row } from '../../../field/row.js'
import { wrap } from '../../../wrap.js'
import type { ModelField } from '../../fields/model-field.js'
import { getLanguageContext } from '../../fields/registry.js'
import type { CallOptions, Instance } from '../../host/types.js'

/** The option that lists the copied slugs of a call, as `toEntry` writes them. */
const COPIED = 'translatedCopiedSlugs'

const copiedByRecord = new WeakMap<Instance, string[]>()

type Create = (values: unknown, options?: CallOptions) => unknown

export function toEntry(attribute: string, slug: unknown): string {
  return `${attribute}/${String(slug)}`
}

/** The copied slugs of a statement, and of its record if it has one. */
export function getCopiedSlugs(options: CallOptions | undefined, record?: Instance): Set<string> {
  const ofCall = (options?.[COPIED] ?? []) as string[]
  return new Set([...ofCall, ...((record && copiedByRecord.get(record)) ?? [])])
}

export function noteCopies(field: ModelField): void {
  const { model } = field
  for (const method of ['create', 'upsert', 'bulkCreate'] as const) {
    wrap(model as unknown as Record<typeof method, Create>, method, (inner) => {
      return function (this: unknown, values, options) {
        const copied = [values].flat().flatMap((row) => listCopied(field, row, options))
        if (copied.length === 0) return inner.call(this, values, options)
        return inner.call(this, values, { ...options, [COPIED]: [...getCopiedSlugs(options), ...copied] })
      }
    })
  }

  wrap(model.prototype, '_initValues', (inner) => {
    return function (this: Instance, values, options) {
      const copied = options.isNewRecord ? listCopied(field, values, options) : []
      if (copied.length > 0) copiedByRecord.set(this, [...getCopiedSlugs(undefined, this), ...copied])
      return inner.call(this, values, options)
    }
  })

  // The included records of a `bulkCreate` are built by another model, and their statement has no records.
  wrap(model, 'runHooks', (inner) => {
    return function (this: unknown, name, ...given) {
      if (name === 'beforeBulkCreate') {
        const [records, options] = given as [Instance[], CallOptions]
        options[COPIED] = [
          ...getCopiedSlugs(options),
          ...records.flatMap((each) => copiedByRecord.get(each) ?? []),
        ]
      }
      return inner.call(this, name, ...given)
    }
  })
}

function listCopied(field: ModelField, given: unknown, options: CallOptions | undefined): string[] {
  const row: Row = isPlainObject(given) ? given : {}
  const bare = row[field.name]
  if (typeof bare !== 'string' && bare !== null) return []
  const { attributes } = field
  const isEcho = bare === null || attributes.some((name) => row[name] === bare)
  if (!isEcho && !attributes.every((name) => name in row)) return []
  // If the bare name differs from the language that it showed, the caller has changed one of the two.
  const edited = isEcho ? undefined : field.shownLanguage(row, getLanguageContext(options))
  return field.languages.flatMap((language) => {
    const name = field.attribute(language)
    return language !== edited && typeof row[name] === 'string' ? [toEntry(name, row[name])] : []
  })
}
