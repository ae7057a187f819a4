/** How far a model's records are translated, counted with the very conditions that filter its list. */
import type { Coverage } from '../../content/store.js'
import { languagesAmong } from '../../field/field.js'
import type { Row } from '../../field/row.js'
import { WORK_STATUSES } from '../../field/status.js'
import { requireFields } from '../fields/registry.js'
import type { CallOptions, ModelClass } from '../host/types.js'
import { FieldSql } from '../sql/field-sql.js'
import { whereDraft, whereStatus } from './status.js'

/** It takes one query, which returns one row. */
export async function countCoverage(model: ModelClass, options: CallOptions): Promise<Coverage> {
  const fields = requireFields(model)
  const { dialect } = fields
  const languages = languagesAmong(fields.all.filter((field) => field.isWork))
  const attributes = languages.flatMap((language, at) => {
    const conditions = {
      ...Object.fromEntries(
        WORK_STATUSES.map((status) => [status, whereStatus(fields, [status], [language])]),
      ),
      any: whereStatus(fields, WORK_STATUSES, [language]),
      draft: whereDraft(fields, language),
    }
    return Object.entries(conditions).map(([name, { render }]) => [
      new FieldSql(fields, (...place) => dialect.countWhere(render(...place))),
      `${name}_${at}`,
    ])
  })
  // Through `count`, scopes and hooks apply as they do to a list's total. Given a group, it answers with rows.
  const rows: unknown = await model.count({ ...options, attributes, group: [] })
  const [row = {}] = rows as Row[]
  const number = (name: string): number => Number(row[name] ?? 0)
  return {
    total: number('count'),
    languages: languages.map((language, at) => ({
      language,
      missing: number(`missing_${at}`),
      outdated: number(`outdated_${at}`),
      unreviewed: number(`unreviewed_${at}`),
      draft: number(`draft_${at}`),
      complete: number('count') - number(`any_${at}`),
    })),
  }
}
