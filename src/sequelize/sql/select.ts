/** Gives every SELECT that reads a translated model a generator that knows the translated names. */
import type { Sequelize } from 'sequelize'

import { isPlainObject } from '../../field/row.js'
import { wrap } from '../../wrap.js'
import { getDialect } from '../dialect/index.js'
import type { SendSelect } from '../dialect/mysql-statements.js'
import { getFields, getLanguageContext } from '../fields/registry.js'
import { derive, getQueryInterface } from '../host/access.js'
import type { CallOptions, ModelClass, QueryInterface } from '../host/types.js'
import { copyGenerator, createGenerator, HOISTED_PREFIX, type TranslatingGenerator } from './generator.js'
import { resolveOrder } from './order.js'
import { createSelectScope, readsTranslations, type Table } from './scope.js'

/** The option of a query that has it written with other attributes, and not sent. */
const WRITE_ONLY = 'translatedWriteOnly'

interface WriteOnly {
  listAttributes(): unknown[]
  receive(sql: string): void
}

/**
 * The SQL that `findAll` would send, with the model's scope and hooks applied, for use inside another statement.
 * It selects the primary key and these expressions, whatever the scope and the hooks ask for.
 */
export async function writeSelect(
  model: ModelClass,
  options: CallOptions,
  expressions: unknown[],
): Promise<string> {
  const keys = model.primaryKeyAttributes.map((name) => {
    const column = model.rawAttributes[name]?.field ?? name
    return column === name ? name : [column, name]
  })
  let written = ''
  const writeOnly: WriteOnly = {
    listAttributes: () => [...keys, ...expressions],
    receive: (sql) => void (written = sql.replace(/;$/, '')),
  }
  await model.findAll({ ...options, rejectOnEmpty: false, [WRITE_ONLY]: writeOnly })
  return written
}

/** Wraps the connection's query interface, because the main model of such a SELECT need not be translated. */
export function translateSelects(sequelize: Sequelize, explain: ExplainError): void {
  const queryInterface = getQueryInterface(sequelize)

  async function run(model: ModelClass, given: CallOptions, send: Send): Promise<unknown> {
    const dialect = getDialect(sequelize)
    const attempt: SendSelect<unknown> = async (rewrite) => {
      const options = { ...given }
      const generator = createGenerator(createSelectScope(model, options, getLanguageContext(options)))
      await resolveOrder(generator, options)
      const queryGenerator = options[WRITE_ONLY]
        ? copyGenerator(generator, { options: { ...generator.options, minifyAliases: false } })
        : withShortAliases(generator, dialect.maxAliasLength)
      return send(derive(queryInterface, { queryGenerator: withRewrite(queryGenerator, rewrite) }), options)
    }
    try {
      await dialect.identifyServer(given)
      const result = await dialect.sendSelect(attempt).catch((error: unknown) => {
        // Another process has dropped an index whose columns this process still names.
        if (/tf_\w+_order_/.test(String(error)) && dialect.lists.forgetIndexes())
          return dialect.sendSelect(attempt)
        throw error
      })
      if (given.raw && (given.subQuery || given.order)) removeHoistedValues(result)
      return result
    } catch (error) {
      throw explain(error, model, given)
    }
  }

  wrap(queryInterface, 'select', (inner) => (model, table, options) => {
    if (!model || !readsTranslations(model, options ?? {}))
      return inner.call(queryInterface, model, table, options)
    return run(model, options, async (translating, passed) => {
      const writeOnly = passed[WRITE_ONLY] as WriteOnly | undefined
      if (!writeOnly) return inner.call(translating, model, table, passed)
      const own = { attributes: writeOnly.listAttributes(), includeIgnoreAttributes: false }
      writeOnly.receive(translating.queryGenerator.selectQuery(table, { ...passed, ...own, model }, model))
      return []
    })
  })
  wrap(queryInterface, 'rawSelect', (inner) => (table, options, selector, model) => {
    const send: Send = (sender, passed) => inner.call(sender, table, passed, selector, model)
    if (!model || !readsTranslations(model, options ?? {})) return send(queryInterface, options)
    return run(model, { raw: true, ...options }, send)
  })
}

type Send = (queryInterface: QueryInterface, options: CallOptions) => Promise<unknown>
type ExplainError = (error: unknown, model: ModelClass, options: CallOptions) => unknown

/** A language's suffix can make an alias too long, and PostgreSQL would cut it. Sequelize then minifies them all. */
function withShortAliases(generator: TranslatingGenerator, maxLength: number): TranslatingGenerator {
  const isTooLong = ({ model, path }: Table): boolean =>
    (getFields(model)?.all ?? []).some(({ attributes }) =>
      attributes.some((name) => Buffer.byteLength([...path, name].join('.')) > maxLength),
    )
  if (generator.options.minifyAliases || !generator.scope.tables.slice(1).some(isTooLong)) return generator
  return copyGenerator(generator, {
    options: { ...generator.options, minifyAliases: true },
    selectQuery(table, options, model) {
      const sql = generator.selectQuery.call(this, table, options, model)
      options.fieldMap = Object.fromEntries(options.aliasesMapping as Map<string, string>)
      return sql
    },
  })
}

/** Rewrites the whole statement, and none of its subqueries. */
function withRewrite(
  generator: TranslatingGenerator,
  rewrite?: (sql: string) => string,
): TranslatingGenerator {
  if (!rewrite) return generator
  return copyGenerator(generator, { selectQuery: (...given) => rewrite(generator.selectQuery(...given)) })
}

function removeHoistedValues(result: unknown): void {
  const rows = [result].flat().filter(isPlainObject)
  for (const key of Object.keys(rows[0] ?? {})) {
    if (key.startsWith(HOISTED_PREFIX)) for (const row of rows) delete row[key]
  }
}
