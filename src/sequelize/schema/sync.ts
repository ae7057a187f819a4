/** Keeps a table's constraints in step with its model's fields. */
import { warn } from '../../field/errors.js'
import { type CallOptions, type ModelClass, wrap } from '../internals.js'
import type { ModelFields } from '../registry.js'
import { remedyFor } from './missing-migration.js'
import { ownerOf, type SchemaObject, schemaObjects } from './objects.js'
import { isTranslated, uniquePart } from './rules.js'
import { asStored } from './table.js'

export function keepSchemaInSync(fields: ModelFields): void {
  wrap(fields.model, 'sync', (inner) => {
    return async function (this: ModelClass, options = {}) {
      if (this.rawAttributes !== fields.model.rawAttributes) return inner.call(this, options)
      fields.follow()
      // Sequelize alters a table in ways that trip over these objects, or lose some of them.
      if (options.alter) await dropObjects(this, fields, [], options)
      for (const statement of new Set(fields.documents.flatMap(({ storage }) => storage.sql.prerequisites))) {
        await fields.dialect.run(statement, options)
      }
      await inner.call(asStored(this, fields), options)
      // An app must still start when its existing rows break a rule: the admin is where they get mended.
      for (const problem of await syncObjects(this, fields, options)) warn(this.name, problem)
      return this
    }
  })
}

/** Returns, in words, the rules that the table cannot take as it is. */
export async function syncObjects(
  model: ModelClass,
  fields: ModelFields,
  options: CallOptions,
): Promise<string[]> {
  const problems: string[] = []
  const wanted = schemaObjects(fields, model.getTableName())
  const existing = new Set(
    (await fields.dialect.schemaObjects(model.getTableName(), options)).map(({ name }) => ownerOf(name)),
  )

  for (const object of wanted.filter(({ name }) => !existing.has(name))) {
    const problem = await obstacleTo(object, model, fields, options)
    if (problem) problems.push(problem)
    else for (const statement of object.create) await fields.dialect.run(statement, options)
  }
  await dropObjects(model, fields, wanted, options)
  return problems
}

async function dropObjects(
  model: ModelClass,
  { dialect }: ModelFields,
  keep: readonly SchemaObject[],
  options: CallOptions,
): Promise<void> {
  for (const { name, drop } of await dialect.schemaObjects(model.getTableName(), options)) {
    const owner = ownerOf(name)
    if (owner && !keep.some((object) => object.name === owner)) await dialect.run(drop, options)
  }
}

/** Why the table cannot take a rule as it is, if it cannot. */
async function obstacleTo(
  { rule }: SchemaObject,
  model: ModelClass,
  fields: ModelFields,
  options: CallOptions,
): Promise<string | undefined> {
  const { dialect } = fields
  const table = model.getTableName()
  const parts = rule.parts.map((part) => uniquePart(fields, part))
  const names = rule.parts
    .map((part) => (isTranslated(part) ? part.field.attribute(part.language) : part))
    .join(', ')
  const what = rule.kind === 'unique' ? `unique (${names})` : `required (${names})`

  const columns = await dialect.columns(table, options)
  const absent = parts.find(({ column }) => !columns.includes(column))
  if (absent) {
    const part = rule.parts[parts.indexOf(absent)]
    const remedy = part && isTranslated(part) ? ` ${remedyFor(part.field, part.language)}` : ''
    return `the database does not hold ${what} yet, because the table has no column ${absent.column}.${remedy}`
  }

  const values = parts.map(({ value }) => value())
  const count = await (rule.kind === 'unique'
    ? dialect.countRepeated(table, values, options)
    : dialect.countWithoutAny(table, values, options))
  if (count === 0) return undefined
  const breach =
    rule.kind === 'unique' ? `${count} value(s) occur more than once` : `${count} row(s) have no value`
  return `the database does not hold ${what} yet, because ${breach}. Mend the rows, then sync again.`
}
