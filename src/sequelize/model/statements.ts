/**
 * Every write of a model passes through its query interface, after scopes, hooks and validation.
 * A translated model gets its own: the middleware of its fields, and below that a generator for each statement.
 */
import { Op } from 'sequelize'

import type { Row } from '../../field/row.js'
import { getLanguageContext, type ModelFields } from '../fields/registry.js'
import { withBareNames } from '../fields/validation-errors.js'
import { derive, getQueryInterface } from '../host/access.js'
import type { CallOptions, Instance, ModelClass, QueryInterface } from '../host/types.js'
import { explainError } from '../schema/violations.js'
import { addReadableName } from './bare-name.js'
import { checkNewRow, checkRow } from './check-row.js'
import { prepareRows } from './prepare-rows.js'
import { typeValues } from './values.js'
import { prepareWriteGenerator, type WriteSettings } from './write-generator.js'

/** The option of `save` that makes its UPDATE depend on a condition, and fail with `StaleRecordError`. */
export const ONLY_IF = 'translatedOnlyIf'

/** The option that lets such an UPDATE pass although it counts no row. */
export const MAY_CHANGE_NOTHING = 'translatedMayChangeNothing'

export class StaleRecordError extends Error {}

export function routeStatements(fields: ModelFields): void {
  const interfaces = new WeakMap<ModelClass, QueryInterface>()
  Object.defineProperty(fields.model, 'queryInterface', {
    configurable: true,
    get(this: ModelClass): QueryInterface {
      const stock = getQueryInterface(this.sequelize)
      if (this.rawAttributes !== fields.model.rawAttributes) return stock
      let own = interfaces.get(this)
      if (!own) {
        const middleware = [...fields.middleware, (inner: QueryInterface) => prepareRows(fields, this, inner)]
        own = middleware.reduce(
          (inner, create) => derive(inner, create(inner, this)),
          derive(stock, sendStatements(this, fields, stock)),
        )
        interfaces.set(this, own)
      }
      return own
    },
  })
}

function sendStatements(
  model: ModelClass,
  fields: ModelFields,
  stock: QueryInterface,
): Partial<QueryInterface> {
  const { dialect } = fields
  const createWriteGenerator = prepareWriteGenerator(model, fields)

  async function send<Result>(
    { values = {}, record, ...given }: Partial<WriteSettings> & { values?: Row; record?: Instance },
    options: CallOptions,
    run: (queryInterface: QueryInterface) => Promise<Result>,
  ): Promise<Result> {
    try {
      await dialect.identifyServer(options)
      const settings = { context: getLanguageContext(options), isBound: false, ...given }
      const result = await run(derive(stock, { queryGenerator: createWriteGenerator(settings) }))
      // PostgreSQL has put the returned row into the record, with values as its driver types them.
      if (record) {
        Object.assign(record.dataValues, typeValues(fields, record.dataValues))
        for (const field of fields.all) addReadableName(field, record.dataValues)
      }
      return result
    } catch (error) {
      const statement = {
        model,
        fields,
        values,
        options: record ? { ...options, instance: record } : options,
      }
      throw withBareNames(explainError(error, statement), fields)
    }
  }

  const arithmetic =
    (method: 'increment' | 'decrement'): QueryInterface['increment'] =>
    (of, table, where, amounts, extra, options) => {
      const record = options.instance as Instance | undefined
      return send({ values: amounts, record, returnsPlainRows: !record }, options, (sender) =>
        sender[method](of, table, where, amounts, extra, options),
      )
    }

  return {
    insert: (record, table, values, options) =>
      send({ values, record, isInsert: true, isBound: dialect.bindsInserts(options) }, options, (sender) =>
        sender.insert(record, table, checkNewRow(fields, values, record), options),
      ),

    bulkInsert: (table, rows, options, definitions) =>
      send({ isInsert: true }, options, async (sender) => {
        const checked = rows.map((row) => checkNewRow(fields, row))
        return sender.bulkInsert(table, checked, options, definitions)
      }),

    upsert: (table, values, update, where, options) =>
      send(
        {
          values,
          record: options.instance as Instance,
          isInsert: true,
          isBound: dialect.bindsInserts(options),
        },
        options,
        (sender) => sender.upsert(table, checkNewRow(fields, values), update, where, options),
      ),

    update: (record, table, values, where, options) =>
      send({ values, record, isBound: dialect.bindsUpdates(options) }, options, async (sender) => {
        const condition = options[ONLY_IF]
        const target = condition ? { [Op.and]: [where, condition] } : where
        const result = await sender.update(record, table, checkRow(fields, values, record), target, options)
        if (condition && result[1] === 0 && !options[MAY_CHANGE_NOTHING]) throw new StaleRecordError()
        return result
      }),

    bulkUpdate: (table, values, where, options, definitions) =>
      send(
        { values, isBound: dialect.bindsUpdates(options), returnsPlainRows: options.raw },
        options,
        (sender) => sender.bulkUpdate(table, checkRow(fields, values), where, options, definitions),
      ),

    delete: (record, table, where, options) =>
      send({}, options, (sender) => sender.delete(record, table, where, options)),

    bulkDelete: (table, where, options, of) =>
      send({}, options, (sender) => sender.bulkDelete(table, where, options, of)),

    increment: arithmetic('increment'),
    decrement: arithmetic('decrement'),
  }
}
