/**
 * Finds the values that share a source. Sources have no index, so looking up each batch of them would read the whole
 * table again and again. This compares them all in one statement, whose result serves many batches.
 */
import { literal, Op } from 'sequelize'

import type { Repeat, Repeats, RepeatsQuery } from '../../content/store.js'
import { RANKS, type RepeatRow, writeRepeatsQuery } from '../dialect/repeats.js'
import type { ModelField } from '../fields/model-field.js'
import { requireFields } from '../fields/registry.js'
import type { CallOptions, ModelClass } from '../host/types.js'
import { FieldSql } from '../sql/field-sql.js'
import { withinScope } from '../sql/model-scope.js'
import { writeSelect } from '../sql/select.js'
import { hasStatus, whereStatus, whereTranslated } from './status.js'

/** The admin's steps carry the result from one request to the next, so it has to stay well below a megabyte. */
const MAX_COPIES = 10_000

interface Search {
  /** The conditions on the records whose translations may be used, and on those that are worked on. */
  memory: readonly unknown[]
  work: readonly unknown[]
  call: CallOptions
  toId(key: unknown): string
}

export async function findRepeats(
  model: ModelClass,
  { fields: chosen, statuses, language, after }: RepeatsQuery,
  { memory, work, call, toId }: Search,
): Promise<Repeats> {
  const fields = requireFields(model)
  const { dialect, all } = fields
  const [key = ''] = model.primaryKeyAttributes
  const getFormat = ({ primary, isHtml }: ModelField): string => `${primary} ${isHtml}`
  const worked = all.filter((field) => chosen.includes(field))
  const formats = worked.map(getFormat)

  function selectValues(
    field: ModelField,
    conditions: readonly unknown[],
    rank: FieldSql['render'],
  ): Promise<string> {
    const source = new FieldSql(fields, (alias) =>
      dialect.groupingKey(field.storage.value(field.primary, alias)),
    )
    const where = withinScope(model, ...conditions, { [field.attribute(field.primary)]: { [Op.ne]: null } })
    return writeSelect(model, { ...call, drafts: true, where, limit: null, offset: null }, [
      [literal(String(all.indexOf(field))), 'tf_field'],
      [literal(String(formats.indexOf(getFormat(field)))), 'tf_format'],
      [source, 'tf_source'],
      [new FieldSql(fields, rank), 'tf_rank'],
    ])
  }

  const parts: string[] = []
  for (const field of all) {
    if (!field.isProse || !field.languages.includes(language) || !formats.includes(getFormat(field))) continue
    parts.push(
      await selectValues(field, [...memory, whereTranslated(fields, field, language)], (alias) =>
        dialect.choose(hasStatus(field, 'unreviewed', [language], alias), RANKS.machine, RANKS.person),
      ),
    )
    if (!worked.includes(field)) continue
    parts.push(
      await selectValues(field, [...work, whereStatus(fields, statuses, [language], [field])], (alias) =>
        after === undefined
          ? RANKS.ahead
          : dialect.choose(
              dialect.exceeds(dialect.column(fields.toColumn(key), alias), after),
              RANKS.ahead,
              RANKS.passed,
            ),
      ),
    )
  }
  if (parts.length === 0) return { groups: [] }

  const found = await dialect.select<RepeatRow>(
    writeRepeatsQuery(dialect.quote(key), parts, MAX_COPIES),
    call,
  )
  // The limit may have cut off some fields of the last record.
  const cut = found.length === MAX_COPIES ? toId(found.at(-1)?.id) : undefined
  const rows = found.filter(({ id }) => toId(id) !== cut)
  const getName = (at: unknown): string => all[Number(at)]?.name ?? ''
  const groups = new Map<string, Repeat>()
  for (const row of rows) {
    const original: Repeat['original'] = [toId(row.original_id), getName(row.original_field)]
    const group = groups.get(String(original)) ?? { original, copies: [] }
    group.copies.push([toId(row.id), getName(row.field)])
    groups.set(String(original), group)
  }
  return { groups: [...groups.values()], until: cut && toId(rows.at(-1)?.id ?? cut) }
}
