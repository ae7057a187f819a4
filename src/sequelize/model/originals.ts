/** Finds the record that a write's values were taken from, where only that can tell which name was edited. */
import { literal, Op } from 'sequelize'
import { isMissing } from '../../field/missing.js'
import { isPlainObject, type Row } from '../../field/row.js'
import { activeScope } from '../../language/active.js'
import type { ModelField } from '../fields/model-field.js'
import { requireFields } from '../fields/registry.js'
import type { CallOptions, Instance, ModelClass } from '../host/types.js'
import { withinScope } from '../sql/model-scope.js'
import { omitBareNames } from './bare-name.js'
import { judgeNames, isSameValue, isWholeRecord, readBothNames } from './given-names.js'
import { findStoredRows, listUniqueKeys, pickConnectionOptions } from './stored-rows.js'
import { ambiguousName, getWrittenLanguage } from './values.js'

/** SQLite takes no more than 1,000 alternatives. */
const ROWS_PER_QUERY = 100
/** With more records than this that could be an original, none of them proves anything. */
const MAX_CANDIDATES = 10_000
/** For values that SQL cannot compare. */
const ANY_RECORD = literal('1 = 1')

/** How a write names its row: by the keys among its values, by its `where`, or not at all. */
export type Target = 'keys' | 'where' | 'new'

/** The fields whose two names differ, so that the values alone do not say which was edited. */
export function findAmbiguousNames(model: ModelClass, values: Row | undefined): ModelField[] {
  if (!values) return []
  // A bare flag that disagrees with its language's never counts.
  return requireFields(model).all.filter(
    (field) =>
      values[field.name] !== undefined && !field.isPublishing && judgeNames(field, values) === 'either',
  )
}

/** The same rows, each without the name that is an echo. Throws where both readings remain. */
export async function dropEchoes(
  model: ModelClass,
  rows: readonly Row[],
  target: Target,
  options: CallOptions,
): Promise<Row[]> {
  const cleaned = new Map<Row, Row>()
  const open = rows.filter((row) => findAmbiguousNames(model, row).length > 0)
  for (let at = 0; at < open.length; at += ROWS_PER_QUERY) {
    const batch = open.slice(at, at + ROWS_PER_QUERY)
    const named = await findNamedRecords(model, batch, target, options)
    // An update that meets no row writes nothing under either name.
    if (!named) return rows.map((row) => omitBareNames(requireFields(model), row))
    const candidates = await findCandidates(
      model,
      batch.filter((_, index) => !named[index]),
      options,
    )
    for (const [index, row] of batch.entries()) {
      const kept = { ...row }
      const [record, ambiguous] = [named[index], findAmbiguousNames(model, row)]
      const originals = record ? [record] : candidates?.filter((each) => mayBeOriginal(each, row, ambiguous))
      for (const field of ambiguous)
        delete kept[isBareNameEdited(field, row, originals) ? getOwnAttribute(field) : field.name]
      cleaned.set(row, kept)
    }
  }
  return rows.map((row) => cleaned.get(row) ?? row)
}

const getOwnAttribute = (field: ModelField): string =>
  field.attribute(getWrittenLanguage(field, activeScope()))

/** All possible originals have to agree. There are too many to ask if they are undefined. */
function isBareNameEdited(field: ModelField, row: Row, originals: readonly Instance[] | undefined): boolean {
  const readings = new Set(originals?.map((record) => judgeNames(field, row, readBothNames(field, record))))
  if (readings.size === 1 && !readings.has('either')) return readings.has('bare')
  if (!isWholeRecord(field, row) || (originals?.length === 0 && losesNothing(field, row))) return false
  throw ambiguousName(field, row)
}

/** Whether the bare name has no text of its own, as in a backup that was made in another language. */
function losesNothing(field: ModelField, row: Row): boolean {
  const bare = row[field.name]
  return isMissing(bare) || field.attributes.some((name) => isSameValue(field, bare, row[name]))
}

/** For each row, the stored record that the write names. If there is one, no other is asked. Undefined if `where` names none. */
async function findNamedRecords(
  model: ModelClass,
  rows: readonly Row[],
  target: Target,
  options: CallOptions,
): Promise<(Instance | undefined)[] | undefined> {
  if (target === 'keys')
    return findStoredRows(model, rows, options, { keys: listUniqueKeys(model), attributes: undefined })
  const { where } = options
  const isKey = (key: string[]): boolean =>
    key.length > 0 && isPlainObject(where) && key.every((name) => name in where)
  if (target === 'new' || !listUniqueKeys(model).some(isKey)) return []
  const records = await readInScope(model, where, 2, options)
  return records.length > 1 ? [] : records[0] && records
}

/** The records that have a row's languages, or a language with its bare name's value. */
async function findCandidates(
  model: ModelClass,
  rows: readonly Row[],
  options: CallOptions,
): Promise<Instance[] | undefined> {
  const conditions = rows.flatMap((row) => {
    const sought = findAmbiguousNames(model, row).filter((field) => isWholeRecord(field, row))
    return sought.length > 0 ? { [Op.and]: sought.map((field) => whereOriginal(field, row)) } : []
  })
  if (conditions.length === 0) return []
  const records = await readInScope(model, { [Op.or]: conditions }, MAX_CANDIDATES + 1, options)
  return records.length > MAX_CANDIDATES ? undefined : records
}

function whereOriginal(field: ModelField, row: Row): object {
  const names = [field.name, ...field.attributes].filter((name) => row[name] !== undefined)
  const isComparable = (name: string): boolean =>
    isMissing(row[name]) || !field.parse(field.primary, row[name]).problem
  if (field.type.kind === 'other' || !names.every(isComparable)) return ANY_RECORD
  const toCondition = (name: string): [string, unknown] => [name, isMissing(row[name]) ? null : row[name]]
  const [bare, ...languages] = names.map(toCondition)
  const kept = listKeptByBareEdit(field, row)
  return {
    [Op.or]: [
      Object.fromEntries(languages.filter(([name]) => kept.includes(name))),
      Object.fromEntries(bare ? [bare] : []),
    ],
  }
}

/** What the original must have if the bare name was edited. Too many records lack one language, so then it takes all. */
function listKeptByBareEdit(field: ModelField, row: Row): readonly string[] {
  const own = getOwnAttribute(field)
  return isMissing(row[own]) ? field.attributes : [own]
}

/** In each field whose names differ, one of the two kinds of name has to be as the record has it. */
function mayBeOriginal(record: Instance, row: Row, ambiguous: readonly ModelField[]): boolean {
  const { all } = requireFields(record.constructor)
  const isKept = (field: ModelField, name: string): boolean =>
    row[name] === undefined || isSameValue(field, row[name], record.get(name))
  // Many records show nothing in a field, so such a record also has to show the rest.
  const showsTheRest = (): boolean =>
    all.every((field) => ambiguous.includes(field) || isKept(field, field.name))
  return ambiguous.every(
    (field) =>
      listKeptByBareEdit(field, row).every((name) => isKept(field, name)) ||
      (isKept(field, field.name) && (!isMissing(row[field.name]) || showsTheRest())),
  )
}

/** The app's hooks must not see a query that it did not make. */
function readInScope(
  model: ModelClass,
  where: unknown,
  limit: number,
  options: CallOptions,
): Promise<Instance[]> {
  const own = {
    where: withinScope(model, where),
    limit,
    offset: 0,
    paranoid: false,
    hooks: false,
    useMaster: true,
  }
  return model.findAll({ ...pickConnectionOptions(options), ...own, attributes: { exclude: [] } })
}
