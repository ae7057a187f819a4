/** Carries the plugin's constraints and indexes of one language over to another, without a model. */
import { toAttribute } from '../language/tag.js'
import { findOwnObjectName, objectName } from '../sequelize/dialect/object-names.js'
import { literally, type TableStatement } from '../sequelize/dialect/tables/column.js'
import { inPhase } from '../sequelize/dialect/tables/table-sql.js'
import { dropOwnObjects } from './change.js'
import type { Step } from './step.js'

export interface MovedObjects {
  drop: TableStatement[]
  create: TableStatement[]
}

interface Move {
  from: string
  to: string
  /** Whether the field is one document, in which a language is a key. */
  isDocument: boolean
  /** Default: every object that reads the language. */
  kind?: 'required'
}

/** The names of the plugin's objects that read a language of the step's field. */
export async function findObjects(
  step: Step,
  language: string,
  { isDocument, kind }: Omit<Move, 'from' | 'to'>,
): Promise<Set<string>> {
  const dependents = await step.table.dependents(isDocument ? step.name : step.getColumn(language))
  const names = dependents
    .filter(({ definition }) => !isDocument || rewriteKey(definition, step.name, language, '') !== definition)
    .flatMap(({ name }) => findOwnObjectName(name) ?? [])
  return new Set(names.filter((name) => !kind || name.slice(0, -9).endsWith(`_${kind}`)))
}

/** Only where it follows the field's own column: a key of several fields reads their languages too. */
function rewriteKey(sql: string, column: string, from: string, to: string): string {
  const afterColumn = `(?<=(?<![\\p{L}\\p{N}_])${literally(column)}["\`]?(?: ->>? '|, ?\\w*\\\\?'\\$\\."))`
  return sql.replace(new RegExp(`${afterColumn}${literally(from)}(?=['"])`, 'gu'), to)
}

export async function moveObjects(step: Step, { from, to, ...move }: Move): Promise<MovedObjects> {
  const names = await findObjects(step, from, move)
  const column = new RegExp(`(?<![\\p{L}\\p{N}_])${literally(step.getColumn(from))}(?![\\p{L}\\p{N}_])`, 'gu')
  const definitions = await step.table.listDefinitions()
  const create = definitions.flatMap(({ name, create: sql }) => {
    const own = findOwnObjectName(name)
    if (!own || !names.has(own)) return []
    // An error is put on the attribute that the name has. The new digest leaves it to `sync()` to make the object anew.
    const [, subject = '', kind = ''] = /^tf_(.*)_([a-z]+)_\w{8}$/.exec(own) ?? []
    const ending = toAttribute('', from)
    const moved = subject.endsWith(ending) ? toAttribute(subject.slice(0, -ending.length), to) : subject
    const renamed = sql.replaceAll(own, objectName(moved, kind, [own, to]))
    return move.isDocument
      ? rewriteKey(renamed, step.name, from, to)
      : renamed.replace(column, step.getColumn(to))
  })
  return {
    drop: await dropOwnObjects(
      step,
      [...names].map((name) => ({ name })),
      'prepare',
    ),
    create: inPhase('finish', create),
  }
}

/** Says of a trigger whether it is the plugin's own. Those read the whole table for each row. */
export function isOwnTrigger(name: string): boolean {
  return findOwnObjectName(name) !== undefined
}
