/**
 * In `{ ...record.toJSON(), title_en: 'New' }` the bare name is left over, and in `{ ...record.toJSON(), title: 'New' }`
 * the exact one is. The values alone do not say which was edited, but the table does: it still has the original.
 */
import { Op } from 'sequelize'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import { activeScope } from '../../language/active.js'
import type { ModelField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'
import type { CallOptions, ModelClass } from '../host/types.js'
import { pickConnectionOptions, readStored, toComparable } from './stored-rows.js'
import { isWholeRecord, repeatsLanguages } from './values.js'

/** SQLite takes no more than 1,000 alternatives. */
const ROWS_PER_QUERY = 200

interface AmbiguousName {
  field: ModelField
  /** The active language's attribute. */
  attribute: string
  rows: Row[]
}

/** Where both names have a value, and they differ. */
export function findAmbiguousNames({ all }: ModelFields, given: readonly Row[]): AmbiguousName[] {
  return all.flatMap((field) => {
    const language = field.findWrittenLanguage(activeScope())
    if (!language || field.type.kind === 'other' || field.isPublishing) return []
    const attribute = field.attribute(language)
    const isValid = (value: unknown): boolean => isMissing(value) || !field.parse(language, value).problem
    const isDisputed = (row: Row): boolean =>
      row?.[field.name] !== undefined &&
      row[attribute] !== undefined &&
      [field.name, ...field.attributes].every((name) => isValid(row[name])) &&
      isWholeRecord(field, row) &&
      !repeatsLanguages(field, row, attribute)
    const rows = given.filter(isDisputed)
    return rows.length > 0 ? [{ field, attribute, rows }] : []
  })
}

/**
 * The rows without the name that is left over. That is the bare one if the languages differ from every stored
 * record's, while the bare name's text is stored.
 */
export async function dropStaleNames(
  model: ModelClass,
  given: readonly Row[],
  ambiguousNames: readonly AmbiguousName[],
  options: CallOptions,
): Promise<Row[]> {
  const cleaned = new Map<Row, Row>()
  for (const { field, attribute, rows: all } of ambiguousNames) {
    const pickLanguages = (row: Row): Row =>
      Object.fromEntries(
        field.attributes.flatMap((name) => (row[name] === undefined ? [] : [[name, row[name]]])),
      )
    const listOrigins = (row: Row): Row[] =>
      field.chain(activeScope()).map((language) => ({ [field.attribute(language)]: row[field.name] }))

    for (let at = 0; at < all.length; at += ROWS_PER_QUERY) {
      const rows = all.slice(at, at + ROWS_PER_QUERY)
      const where = {
        [Op.or]: rows.map((row) => ({
          [Op.or]: [pickLanguages(row), ...(isMissing(row[field.name]) ? [] : listOrigins(row))],
        })),
      }
      const query = { where, attributes: field.attributes, group: field.attributes }
      const stored = await readStored(model, { ...pickConnectionOptions(options), ...query })
      const isStored = (values: Row): boolean =>
        stored.some((record) =>
          Object.entries(values).every(
            ([name, value]) => toComparable(record.get(name)) === (toComparable(value) || null),
          ),
        )
      for (const row of rows) {
        const isOld = isMissing(row[field.name]) || listOrigins(row).some(isStored)
        const stale = isOld && !isStored(pickLanguages(row)) ? field.name : attribute
        const { [stale]: _stale, ...kept } = cleaned.get(row) ?? row
        cleaned.set(row, kept)
      }
    }
  }
  return given.map((row) => cleaned.get(row) ?? row)
}
