/**
 * Every statement of a model passes through its query interface, after scopes, hooks and validation.
 * A translated model gets one of its own, which rewrites the statement and hands it to the connection's.
 */
import { Op } from 'sequelize'

import type { Row } from '../../field/row.js'
import { getLanguageContext, type ModelFields } from '../fields/registry.js'
import { getQueryInterface } from '../host/access.js'
import type { CallOptions, ModelClass, QueryInterface } from '../host/types.js'
import { explainError } from '../schema/violations.js'
import { type QueryContext, rootContext } from '../sql/context.js'
import { documentGenerator } from '../sql/document-writes.js'
import { finishIncludes, rewriteClauses } from '../sql/includes.js'
import { rewriteOrder, SORT_KEY } from '../sql/order.js'
import { rewriteWhere } from '../sql/where.js'
import { trackingGenerator } from '../tracking/writes.js'
import { rowToInsert, rowToUpdate } from './rows.js'

/** The option of `save` that makes its UPDATE depend on a condition, and fail with `StaleRecordError`. */
export const ONLY_IF = 'translatedOnlyIf'

export class StaleRecordError extends Error {}

export function routeStatements(fields: ModelFields): void {
  const interfaces = new WeakMap<ModelClass, QueryInterface>()
  Object.defineProperty(fields.model, 'queryInterface', {
    configurable: true,
    get(this: ModelClass): QueryInterface {
      const inner = getQueryInterface(this.sequelize)
      if (this.rawAttributes !== fields.model.rawAttributes) return inner
      if (!interfaces.has(this)) {
        const routed = extended(inner, routes(this, fields, writerOf(fields, inner)))
        interfaces.set(
          this,
          fields.middleware.reduce((below, layer) => extended(below, layer(below, this)), routed),
        )
      }
      return interfaces.get(this) ?? inner
    },
  })
}

function writerOf(fields: ModelFields, inner: QueryInterface): QueryInterface {
  let { queryGenerator } = inner
  if (fields.documents.length > 0) queryGenerator = documentGenerator(fields, queryGenerator)
  if (fields.tracked.length > 0) queryGenerator = trackingGenerator(fields, queryGenerator)
  return extended(inner, { queryGenerator })
}

function extended(inner: QueryInterface, overrides: Partial<QueryInterface>): QueryInterface {
  return Object.assign(Object.create(inner), overrides)
}

function routes(
  model: ModelClass,
  fields: ModelFields,
  inner: QueryInterface,
): Omit<QueryInterface, 'queryGenerator'> {
  const writeContext = (options: CallOptions, isBound: boolean): QueryContext => ({
    ...rootContext(model, getLanguageContext(options)),
    alias: undefined,
    isBound,
  })
  const updateContext = (options: CallOptions): QueryContext =>
    writeContext(options, fields.dialect.bindsUpdates(options))

  const explained = async <Result>(
    values: Row,
    options: CallOptions,
    run: () => Promise<Result>,
  ): Promise<Result> => {
    try {
      return await run()
    } catch (error) {
      throw explainError(error, { model, fields, values, options })
    }
  }

  const selection = async (options: CallOptions): Promise<CallOptions> => {
    const rewritten = { ...options }
    const context = rootContext(model, getLanguageContext(options))
    finishIncludes(rewritten)
    rewriteClauses(rewritten, context)
    await rewriteOrder(rewritten, context)
    return rewritten
  }

  const arithmetic =
    (method: 'increment' | 'decrement'): QueryInterface['increment'] =>
    (of, table, where, amounts, extra, options) =>
      explained(amounts, options, () =>
        inner[method](of, table, rewriteWhere(where, writeContext(options, false)), amounts, extra, options),
      )

  return {
    select: (of, table, options) =>
      explained({}, options, async () => {
        const run = async (): Promise<unknown> => inner.select(of, table, await selection(options))
        const result = await run().catch((error: unknown) => {
          // Another process has dropped an index whose columns this one still names.
          if (/tf_\w+_order_/.test(String((error as Error).message)) && fields.dialect.lists.forgetIndexes())
            return run()
          throw error
        })
        return options.raw && options.subQuery ? withoutSortKeys(result) : result
      }),

    rawSelect: (table, options, selector, of) =>
      explained({}, options, async () =>
        inner.rawSelect(table, await selection({ raw: true, ...options }), selector, of),
      ),

    insert: (record, table, values, options) =>
      explained(values, { ...options, instance: record }, () =>
        inner.insert(record, table, rowToInsert(fields, values, record), options),
      ),

    bulkInsert: (table, rows, options, definitions) =>
      explained({}, options, () =>
        inner.bulkInsert(
          table,
          rows.map((row) => rowToInsert(fields, row)),
          options,
          definitions,
        ),
      ),

    upsert: (table, insert, update, where, options) =>
      explained(insert, options, () =>
        inner.upsert(table, rowToInsert(fields, insert), update, where, options),
      ),

    update: (record, table, values, where, options) =>
      explained(values, { ...options, instance: record }, async () => {
        const row = rowToUpdate(fields, values, updateContext(options), record)
        const condition = options[ONLY_IF]
        const result = await inner.update(
          record,
          table,
          row,
          condition ? { [Op.and]: [where, condition] } : where,
          options,
        )
        if (condition && result[1] === 0) throw new StaleRecordError()
        return result
      }),

    bulkUpdate: (table, values, where, options, definitions) =>
      explained(values, options, () => {
        const context = updateContext(options)
        return inner.bulkUpdate(
          table,
          rowToUpdate(fields, values, context),
          rewriteWhere(where, context),
          options,
          definitions,
        )
      }),

    bulkDelete: (table, where, options, of) =>
      explained({}, options, () =>
        inner.bulkDelete(table, rewriteWhere(where, writeContext(options, false)), options, of),
      ),

    increment: arithmetic('increment'),
    decrement: arithmetic('decrement'),
  }
}

function withoutSortKeys(result: unknown): unknown {
  for (const row of [result ?? []].flat() as Row[]) {
    for (const key of Object.keys(row)) if (key.startsWith(SORT_KEY)) delete row[key]
  }
  return result
}
