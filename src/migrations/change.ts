/** Plans a change of columns so that nothing else in the schema breaks or goes unnoticed. */
import { findOwnObjectName } from '../sequelize/dialect/object-names.js'
import type {
  Dependent,
  NewColumn,
  TableChange,
  TableColumn,
  TableStatement,
} from '../sequelize/dialect/tables/column.js'
import { inPhase } from '../sequelize/dialect/tables/table-sql.js'
import type { Step } from './step.js'

type Change = Omit<TableChange, 'drop'> & { drop?: readonly TableColumn[] }

/** With `keepsRules`, the caller sees to the plugin's own constraints on the columns. */
export async function planChange(
  step: Step,
  { drop = [], ...change }: Change,
  { keepsRules = false } = {},
): Promise<TableStatement[]> {
  const own: Dependent[] = []
  const listDependents = async (column: string): Promise<Dependent[]> => {
    if (step.find(column)?.isFixed) {
      throw step.refusal(`${column} is part of the primary key or is generated, so it cannot be translated.`)
    }
    const all = await step.table.dependents(column)
    own.push(...all.filter(({ name }) => findOwnObjectName(name)))
    return all.filter(({ name }) => !findOwnObjectName(name))
  }
  const refuse = (column: string, fate: string, obstacles: Dependent[]): void => {
    if (obstacles.length === 0) return
    const labels = [...new Set(obstacles.map(({ label }) => label))].join('; ')
    throw step.refusal(
      `the column ${column} would be ${fate}, but is used by: ${labels}. ` +
        'Drop each before this step, and make it again for the new columns afterwards.',
    )
  }

  const dropped = []
  for (const { name } of drop) {
    const dependents = await listDependents(name)
    refuse(
      name,
      'dropped',
      dependents.filter(({ index, reference }) => !index && !reference),
    )
    dropped.push({ name, dependents })
  }
  if (change.rename) {
    const { from } = change.rename
    refuse(
      from,
      'renamed',
      (await listDependents(from)).filter(({ breaksOnRename }) => breaksOnRename),
    )
  }

  const statements = await step.table.statements({ ...change, drop: dropped })
  if (keepsRules) return statements
  // The rules hold for as long as they can: until the values have been copied.
  const rules = await dropOwnObjects(step, own, 'finish')
  const finish = statements.findIndex(({ phase }) => phase === 'finish')
  return statements.toSpliced(finish, 0, ...rules)
}

/** Drops the plugin's constraints that these objects are part of. `syncTranslationSchema` makes them anew. */
export async function dropOwnObjects(
  { table }: Step,
  parts: readonly Pick<Dependent, 'name'>[],
  phase: TableStatement['phase'],
): Promise<TableStatement[]> {
  const owners = new Set(parts.flatMap(({ name }) => findOwnObjectName(name) ?? []))
  if (owners.size === 0) return []
  const objects = await table.dialect.schemaObjects(table.table, table.options)
  return inPhase(
    phase,
    objects.filter(({ name }) => owners.has(findOwnObjectName(name) ?? '')).map(({ drop }) => drop),
  )
}

/** Empty columns for more languages, of the type and with the foreign key of one that exists. */
export async function listSimilarColumns(
  step: Step,
  model: TableColumn,
  languages: readonly string[],
): Promise<NewColumn[]> {
  const names = languages.map((language) => step.getColumn(language))
  step.expectFree(names)
  const { type, collation, comment } = model
  const reference = (await step.table.dependents(model.name)).find((each) => each.reference)?.reference
  return names.map((name) => ({ name, type, collation, comment, reference }))
}

/** Refuses to lose translations, given as their number by language, unless the caller has agreed to. */
export function expectNoLoss(step: Step, counts: Iterable<[string, number]>, discard: unknown): void {
  const lost = describeCounts(counts)
  if (lost && discard !== true) {
    throw step.refusal(`this would drop stored translations (${lost}). Pass discard: true to drop them.`)
  }
}

/** "de: 2, fr: 1", without those that are 0. */
export function describeCounts(counts: Iterable<[string, number]>): string {
  return [...counts].flatMap(([key, count]) => (count > 0 ? [`${key}: ${count}`] : [])).join(', ')
}
