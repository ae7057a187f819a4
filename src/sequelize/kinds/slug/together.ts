/** Slugs for an UPDATE whose values are picked by key. They join that statement, picked in the same way. */
import type { Row } from '../../../field/row.js'
import type { CallOptions } from '../../host/types.js'
import { toComparable } from '../../model/stored-rows.js'
import { type PickedValue, PickedValues } from '../../sql/picked-values.js'
import { refuseFormerSlugs } from './former.js'
import { freeSlugs } from './free.js'
import type { Slugs } from './slugs.js'

/** The values that the statement has to add, by column. Its rows are locked, so they stay as they are read here. */
export async function pickSlugs(
  slugs: Slugs,
  values: Row,
  where: unknown,
  options: CallOptions,
): Promise<Row> {
  const { field, fields, model } = slugs
  const [keyName = ''] = model.primaryKeyAttributes
  // Only a locking read looks past the snapshot of a transaction on MariaDB.
  const stored = await slugs.stored(options, { where, attributes: slugs.selection, lock: true })
  const byKey = new Map(stored.map((record) => [toComparable(record.dataValues[keyName]), record]))
  const keys = Object.values(values).flatMap((value) =>
    value instanceof PickedValues ? [...value.byKey.keys()] : [],
  )
  const writes = new Map(
    [...new Set(keys)].flatMap((key) => {
      const before = byKey.get(toComparable(key))
      return before ? [[slugs.changeTo(before, pickRow(values, key)), key] as const] : []
    }),
  )

  const all = [...writes.keys()]
  const needs = all.flatMap((write) => slugs.listNeeds(write))
  await refuseFormerSlugs(slugs, all, needs, options)
  const chosen = await freeSlugs(slugs, all, needs, { options, handsOver: true })

  const added = [...new Set(needs.map(({ language }) => language))].map((language) => {
    const attribute = field.attribute(language)
    const given = values[fields.toColumn(attribute)]
    const picked = new Map<unknown, PickedValue>(given instanceof PickedValues ? given.byKey : [])
    for (const [at, need] of needs.entries())
      if (need.language === language) picked.set(writes.get(need.write), chosen[at] ?? null)
    return [
      fields.toColumn(attribute),
      new PickedValues(fields, attribute, picked, picked.size < writes.size),
    ]
  })
  return Object.fromEntries(added)
}

/** What the statement writes to one row. */
function pickRow(values: Row, key: unknown): Row {
  const entries = Object.entries(values).flatMap(([column, value]) => {
    if (!(value instanceof PickedValues)) return [[column, value]]
    return value.byKey.has(key) ? [[column, value.byKey.get(key)]] : []
  })
  return Object.fromEntries(entries)
}
