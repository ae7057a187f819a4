/** Keeps a table's `tf_` constraints and indexes in step with the fields of its models. */
import { warn } from '../../field/errors.js'
import type { Dialect } from '../dialect/dialect.js'
import { getDialect } from '../dialect/index.js'
import { findOwnObjectName } from '../dialect/object-names.js'
import { getFields, type ModelFields } from '../fields/registry.js'
import { asModel } from '../host/access.js'
import type { CallOptions, ModelClass } from '../host/types.js'
import { listIndexes } from '../sql/list-indexes.js'
import { listHistoryIndexes } from './history-indexes.js'
import { explainLimit } from './missing-migration.js'
import { findIndexObstacle, findRuleObstacle } from './obstacles.js'
import { isTranslated, listRuleObjects } from './rules.js'

export interface SyncResult {
  statements: string[]
  /** Messages about the objects that could not be created. */
  problems: string[]
}

/** The fields of every model that is on this model's table, or would be in its schema. */
export function listFieldsOnTable(model: ModelClass): ModelFields[] {
  const dialect = getDialect(model.sequelize)
  const isOnTable = (other: ModelClass): boolean =>
    dialect.quoteTable(other.getTableName()) === dialect.quoteTable(model.getTableName()) ||
    (other.tableName === model.tableName && typeof other.getTableName() === 'string' && !!getFields(model))
  const models = Object.values(model.sequelize.models).map(asModel).filter(isOnTable)
  return [...new Set([model, ...models].flatMap((each) => getFields(each) ?? []))]
}

/** Creates the missing objects before it drops the obsolete ones, so that queries are never without an index. */
export async function syncObjects(model: ModelClass, options: CallOptions): Promise<SyncResult> {
  const dialect = getDialect(model.sequelize)
  await dialect.identifyServer(options)
  const { lists } = dialect
  const result: SyncResult = { statements: [], problems: [] }
  const run = async (statements: readonly string[], place = model.name): Promise<void> => {
    for (const plain of statements) {
      const statement = options.concurrently ? lists.concurrently(plain) : plain
      if (!options.dryRun) {
        await dialect.run(statement, options).catch((error: unknown) => {
          throw explainLimit(error, dialect, place)
        })
      }
      result.statements.push(statement)
    }
  }

  const name = model.getTableName()
  const columns = await dialect.columns(name, options)
  const stored = (await dialect.schemaObjects(name, options)).filter((object) =>
    findOwnObjectName(object.name),
  )
  await run(stored.filter(({ isBroken }) => isBroken).map(({ drop }) => drop))
  const existing = stored.filter(({ isBroken }) => !isBroken)
  const existingNames = new Set(existing.map((each) => findOwnObjectName(each.name)))
  const wanted = new Set<string | undefined>()
  const isNew = (object: { name: string }): boolean =>
    !wanted.has(object.name) && !existingNames.has(object.name)
  const create = async (statements: string[], place: string | undefined, obstacle: string | undefined) => {
    if (obstacle) result.problems.push(obstacle)
    else await run(statements, place)
  }

  // Several models can share a table, and none may drop the objects of another.
  for (const fields of listFieldsOnTable(model)) {
    const table = { fields, name, options, columns }
    const rules = listRuleObjects(fields, name)
    for (const { rule, create: statements } of rules.filter(isNew)) {
      await create(
        statements,
        rule.parts.find(isTranslated)?.field.place,
        await findRuleObstacle(rule, table),
      )
    }

    const histories = listHistoryIndexes(table)
    for (const each of histories.filter(isNew)) await run(each.create, each.field.place)

    const indexes = await listIndexes(model, fields.all, options)
    const missing = indexes.filter(isNew)
    const canSearch =
      missing.some(({ kind }) => kind === 'search') && (await prepareSearch(model, dialect, options, run))
    const possible = missing.filter(({ kind }) => kind !== 'search' || canSearch)
    for (const each of possible) await create(each.create, each.field.place, findIndexObstacle(each, table))
    if (possible.length > 0 && result.problems.length === 0) await run(lists.analyze(name))
    for (const each of [...rules, ...histories, ...indexes]) wanted.add(each.name)
  }

  await run(existing.filter((each) => !wanted.has(findOwnObjectName(each.name))).map(({ drop }) => drop))
  lists.forgetIndexes()
  return result
}

const warnedDialects = new WeakSet<Dialect>()

/** Search works without its index, so a role that may not install the extension gets one warning. */
async function prepareSearch(
  model: ModelClass,
  dialect: Dialect,
  options: CallOptions,
  run: (statements: string[]) => Promise<void>,
): Promise<boolean> {
  const statement = dialect.lists.searchPrerequisite
  try {
    if (statement) await dialect.recoverably(options, () => run([statement]))
    return true
  } catch (error) {
    const remedy = `Have the database's owner run "${statement}", then sync again.`
    if (!warnedDialects.has(dialect))
      warn(model.name, `search has no index and is slower (${String(error)}). ${remedy}`)
    warnedDialects.add(dialect)
    return false
  }
}
