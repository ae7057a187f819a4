/** Adds the upkeep of the sources to every statement that changes a tracked field, so that it is one step with it. */
import { literal } from 'sequelize'

import type { Row } from '../../field/row.js'
import type { ModelFields } from '../fields/registry.js'
import type { CallOptions, QueryGenerator, Statement, TableName } from '../host/types.js'
import { protectDollars } from '../sql/field-sql.js'
import { onDuplicate } from '../sql/upsert.js'
import type { Sources } from './sources.js'

/** The option of a write that gives, by attribute, the source text that its author saw: see `Against`. */
export const WRITTEN_AGAINST = 'translatedAgainst'

export function trackingGenerator(fields: ModelFields, inner: QueryGenerator): QueryGenerator {
  const { dialect, tracked } = fields

  /** The fields among some columns, each with its languages there. */
  const touched = (keys: readonly string[]): [Sources, string[]][] =>
    tracked.flatMap((sources): [Sources, string[]][] => {
      const references = keys.flatMap((key) => fields.find(key) ?? [])
      const written = references.flatMap(({ field, language }) => (field === sources.field && language) || [])
      return written.length > 0 ? [[sources, written]] : []
    })

  /** They come first: MariaDB gives each assignment the results of those before it. */
  function withUpkeep(row: Row, options: CallOptions, isBound: boolean): Row {
    const seen = (options[WRITTEN_AGAINST] ?? {}) as Record<string, string | null>
    const upkeep = touched(Object.keys(row)).map(([sources, written]) => {
      const { field } = sources
      const known = written.includes(field.primary)
        ? []
        : written.filter((each) => field.attribute(each) in seen)
      const against = new Map(known.map((language) => [language, seen[field.attribute(language)] ?? null]))
      return [
        sources.column,
        literal(sources.after(written, against, undefined, isBound ? protectDollars : String)),
      ]
    })
    return { ...Object.fromEntries(upkeep), ...row }
  }

  function upserting(
    table: TableName,
    options: CallOptions,
    write: (options: CallOptions) => Statement,
  ): Statement {
    const keys = (options.updateOnDuplicate ?? []) as string[]
    const changes = touched(keys)
    if (changes.length === 0) return write(options)
    return changes.reduce(
      (statement, [sources, written]) =>
        onDuplicate(
          dialect,
          statement,
          sources.column,
          sources.after(written, new Map(), dialect.quoteTable(table)),
        ),
      write({ ...options, updateOnDuplicate: [...changes.map(([{ column }]) => column), ...keys] }),
    )
  }

  const overrides: Partial<QueryGenerator> & ThisType<QueryGenerator> = {
    insertQuery(table, row, definitions, options) {
      return upserting(table, options, (passed) =>
        inner.insertQuery.call(this, table, row, definitions, passed),
      )
    },

    bulkInsertQuery(table, rows, options, definitions) {
      return upserting(table, options, (passed) =>
        inner.bulkInsertQuery.call(this, table, rows, passed, definitions),
      )
    },

    updateQuery(table, row, where, options, definitions) {
      const values = withUpkeep(row, options, dialect.bindsUpdates(options))
      return inner.updateQuery.call(this, table, values, where, options, definitions)
    },

    // Sequelize puts the amounts before all other values, so those of tracked fields become values.
    arithmeticQuery(operator, table, where, amounts, extra, options) {
      const others = { ...amounts }
      const sums: Row = {}
      for (const [key, amount] of Object.entries(amounts)) {
        const { field, language } = fields.find(key) ?? {}
        if (!field?.tracksChanges || !language) continue
        sums[key] = literal(dialect.sum(field.storage.value(language), operator, amount))
        delete others[key]
      }
      const values = withUpkeep({ ...sums, ...extra }, options, false)
      return inner.arithmeticQuery.call(this, operator, table, where, others, values, options)
    },
  }
  return Object.assign(Object.create(inner), overrides)
}
