/**
 * A slug is unique in its own language, yet one record's fallback can equal another's own. A lookup then means
 * the record that has it in the nearer language.
 */
import type { TableName } from '../../host/types.js'
import type { ModelField } from '../../fields/model-field.js'
import { listNames, type TranslatedSlugOptions } from './options.js'

export function slugLookup(
  { model, dialect, storage }: ModelField,
  options: TranslatedSlugOptions,
  slug: string,
  chain: readonly string[],
  table: TableName,
  alias: string | undefined,
): string {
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

  const showsFrom = (at: number, of: string | undefined): string =>
    dialect.allOf([
      storage.equals(chain[at] ?? '', slug, of),
      ...chain.slice(0, at).map((nearer) => dialect.isMissing(storage.value(nearer, of))),
    ])
  return dialect.anyOf(
    chain.map((_, at) => {
      const nearer = chain.slice(0, at).map((__, before) => showsFrom(before, competitor))
      const uncontested =
        at > 0 ? [dialect.noRow(table, competitor, dialect.allOf([dialect.anyOf(nearer), ...competes]))] : []
      return dialect.allOf([showsFrom(at, alias), ...uncontested])
    }),
  )
}
