/** The statement that finds values with equal sources. It is the same in every dialect. */

/** How good an original a value is, the best first. The last two need work, and lie before or after the run's position. */
export const RANKS = { person: '0', machine: '1', passed: '2', ahead: '3' } as const

export interface RepeatRow {
  id: unknown
  field: unknown
  original_id: unknown
  original_field: unknown
}

/**
 * Each part selects the key, `tf_field`, `tf_format`, `tf_source` and `tf_rank`. The result has each value ahead that
 * is not its own original. Among translations of one rank, that of the value's own field is preferred.
 */
export function writeRepeatsQuery(key: string, parts: readonly string[], limit: number): string {
  const values = parts.map(
    (part, at) => `SELECT ${key} AS id, tf_field, tf_format, tf_source, tf_rank FROM (${part}) AS part_${at}`,
  )
  const inAnyField = 'OVER (PARTITION BY tf_format, tf_source ORDER BY tf_rank, id, tf_field)'
  const inOwnField = 'OVER (PARTITION BY tf_field, tf_source ORDER BY tf_rank, id)'
  const prefersOwn = `own_rank = any_rank AND own_rank < ${RANKS.passed}`
  return `SELECT id, tf_field AS field,
      CASE WHEN ${prefersOwn} THEN own_id ELSE any_id END AS original_id,
      CASE WHEN ${prefersOwn} THEN tf_field ELSE any_field END AS original_field
    FROM (
      SELECT id, tf_field, tf_rank,
        first_value(id) ${inAnyField} AS any_id,
        first_value(tf_field) ${inAnyField} AS any_field,
        first_value(tf_rank) ${inAnyField} AS any_rank,
        first_value(id) ${inOwnField} AS own_id,
        first_value(tf_rank) ${inOwnField} AS own_rank
      FROM (${values.join(' UNION ALL ')}) AS all_values
    ) AS ranked
    WHERE tf_rank = ${RANKS.ahead} AND (any_id <> id OR any_field <> tf_field)
    ORDER BY id, tf_field LIMIT ${limit}`
}
