/** Keeps a table's constraints and indexes in step with its model's fields. */
import { warn } from '../../field/errors.js'
import { wrap } from '../../wrap.js'
import type { Dialect } from '../dialect/dialect.js'
import type { ModelFields } from '../fields/registry.js'
import type { CallOptions, ModelClass } from '../host/types.js'
import { listIndexes } from './indexes.js'
import { findOwnObjectName, schemaObjects } from './objects.js'
import { obstacleToIndex, obstacleToRule } from './obstacles.js'
import { asStored } from './table.js'

export function keepSchemaInSync(fields: ModelFields): void {
  wrap(fields.model, 'sync', (inner) => {
    return async function (this: ModelClass, options = {}) {
      if (this.rawAttributes !== fields.model.rawAttributes) return inner.call(this, options)
      const { dialect } = fields
      fields.follow()
      // Sequelize alters a table in ways that trip over these objects, or lose some of them.
      for (const { name, drop } of options.alter
        ? await dialect.schemaObjects(this.getTableName(), options)
        : []) {
        if (findOwnObjectName(name)) await dialect.run(drop, options)
      }
      for (const statement of new Set(fields.documents.flatMap(({ storage }) => storage.sql.prerequisites))) {
        await dialect.run(statement, options)
      }
      await inner.call(asStored(this, fields), options)
      // An app must still start when its existing rows break a rule: the admin is where they get mended.
      for (const problem of (await syncObjects(this, fields, options)).problems) warn(this.name, problem)
      return this
    }
  })
}

export interface SyncResult {
  statements: string[]
  /** What the table cannot take as it is, in words. */
  problems: string[]
}

/** Makes what is lacking before it drops what is obsolete, so queries are never without an index. */
export async function syncObjects(
  model: ModelClass,
  fields: ModelFields,
  options: CallOptions,
): Promise<SyncResult> {
  const { dialect } = fields
  const { lists } = dialect
  const result: SyncResult = { statements: [], problems: [] }
  const run = async (statements: readonly string[]): Promise<void> => {
    for (const plain of statements) {
      const statement = options.concurrently ? lists.concurrently(plain) : plain
      if (!options.dryRun) await dialect.run(statement, options)
      result.statements.push(statement)
    }
  }

  const name = model.getTableName()
  const table = { fields, name, options, columns: await dialect.columns(name, options) }
  const stored = (await dialect.schemaObjects(name, options)).filter((object) =>
    findOwnObjectName(object.name),
  )
  await run(stored.filter(({ isBroken }) => isBroken).map(({ drop }) => drop))
  const sound = stored.filter(({ isBroken }) => !isBroken)
  const isLacking = (object: { name: string }): boolean =>
    !sound.some((each) => findOwnObjectName(each.name) === object.name)
  const create = async (statements: string[], obstacle: string | undefined): Promise<void> => {
    if (obstacle) result.problems.push(obstacle)
    else await run(statements)
  }

  const rules = schemaObjects(fields, name)
  for (const each of rules.filter(isLacking))
    await create(each.create, await obstacleToRule(each.rule, table))

  const indexes = await listIndexes(model, fields.all, options)
  const lacking = indexes.filter(isLacking)
  const canSearch =
    lacking.some(({ kind }) => kind === 'search') && (await prepareSearch(model, dialect, options, run))
  const possible = lacking.filter(({ kind }) => kind !== 'search' || canSearch)
  for (const each of possible) await create(each.create, obstacleToIndex(each, table))
  if (possible.length > 0 && result.problems.length === 0) await run(lists.analyze(name))

  const wanted = new Set([...rules, ...indexes].map((each) => each.name))
  await run(sound.filter((each) => !wanted.has(findOwnObjectName(each.name) ?? '')).map(({ drop }) => drop))
  lists.forgetIndexes()
  return result
}

const told = new WeakSet<Dialect>()

/** Search works without its index, so a role that may not install the extension is only told, and only once. */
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
    if (!told.has(dialect))
      warn(model.name, `search has no index and is slower (${String(error)}). ${remedy}`)
    told.add(dialect)
    return false
  }
}
