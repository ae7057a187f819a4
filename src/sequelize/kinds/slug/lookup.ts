/**
 * A slug is unique in its own language, yet one record's fallback can equal another's own. A lookup then means
 * the record that has it in the nearer language.
 */
import type { LanguageContext } from '../../../field/field.js'
import type { ModelField } from '../../fields/model-field.js'
import type { TableName } from '../../host/types.js'
import { listNames, type TranslatedSlugOptions } from './options.js'
import { listOtherForms } from './text.js'

export function slugLookup(
  field: ModelField,
  options: TranslatedSlugOptions,
  slugs: readonly string[],
  chain: readonly string[],
  table: TableName,
  alias: string | undefined,
  context: LanguageContext | undefined,
): string {
  const { model, dialect, storage } = field
  const flags = field.getFlags(context)
  const competitor = dialect.quote('competitor')
  const column = (name: string, of: string): string =>
    dialect.column(model.rawAttributes[name]?.field ?? name, of)
  const { deletedAt } = model._timestampAttributes
  const competes = [
    ...listNames(options.scope).map((name) =>
      dialect.same(column(name, competitor), column(name, alias ?? dialect.quoteTable(table))),
    ),
    ...(deletedAt ? [dialect.isMissing(column(deletedAt, competitor))] : []),
  ]

  const has = (language: string, texts: readonly string[], of: string | undefined): string => {
    const list = `IN (${texts.map((text) => dialect.escape(text)).join(', ')})`
    const value = storage.indexed(language, of) ?? storage.value(language, of)
    // The first test is for the index.
    const tests = new Set([`${value} ${list}`, `${dialect.exactly(value)} ${list}`])
    return dialect.allOf([...tests, ...(flags ? [flags.isSetSql(language, of)] : [])])
  }
  const showsFrom = (at: number, texts: readonly string[], of: string | undefined): string =>
    dialect.allOf([
      has(chain[at] ?? '', texts, of),
      ...chain.slice(0, at).map((nearer) => dialect.isMissing(field.visibleSql(nearer, context, of))),
    ])
  /** No record shows one of these texts from a language before `end`. */
  const isUncontested = (end: number, texts: readonly string[]): string => {
    const shows = chain.slice(0, end).map((_, at) => showsFrom(at, texts, competitor))
    return dialect.noRow(table, competitor, dialect.allOf([dialect.anyOf(shows), ...competes]))
  }
  const finds = (texts: readonly string[]): string =>
    dialect.anyOf(
      chain.map((_, at) =>
        dialect.allOf([showsFrom(at, texts, alias), ...(at > 0 ? [isUncontested(at, texts)] : [])]),
      ),
    )

  if (slugs.length === 0) return dialect.anyOf([])
  // Without a fallback no slug contests another, so one list serves them all.
  if (chain.length === 1 && slugs.length > 1)
    return finds(slugs.flatMap((slug) => [slug, ...listOtherForms(slug)]))
  return dialect.anyOf(
    slugs.flatMap((slug) => {
      const others = listOtherForms(slug)
      // Two records may have the two forms of one slug, and each then keeps its own address.
      const inOtherForm =
        others.length > 0 ? [dialect.allOf([finds(others), isUncontested(chain.length, [slug])])] : []
      return [finds([slug]), ...inOtherForm]
    }),
  )
}
