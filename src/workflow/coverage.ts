/** How far a model's records are translated, counted with the very conditions that filter its list. */
import { languagesAmong } from '../field/field.js'
import type { Row } from '../field/row.js'
import { type ModelFields, requireFields } from '../sequelize/fields/registry.js'
import type { ModelClass } from '../sequelize/records.js'
import { FieldSql } from '../sequelize/sql/field-sql.js'
import { withinScope } from '../sequelize/sql/model-scope.js'
import { whereStatus, WORK_STATUSES } from './status.js'

/** Numbers of records. One record can have several statuses, in different fields. */
export interface LanguageCoverage {
  language: string
  missing: number
  outdated: number
  unreviewed: number
  /** None of those. */
  complete: number
}

export interface Coverage {
  total: number
  languages: LanguageCoverage[]
}

/** The languages in which a translator can have something to do. */
function workLanguages(fields: ModelFields): string[] {
  return languagesAmong(fields.all.filter((field) => field.isWork))
}

/** The coverage of the records of the model's scope that match `where`, in one query. */
export async function countCoverage(model: ModelClass, where: object): Promise<Coverage> {
  const fields = requireFields(model)
  const { dialect } = fields
  const languages = workLanguages(fields)
  const attributes = languages.flatMap((language, at) => {
    const counted = [
      ...WORK_STATUSES.map((status) => [status, [status]] as const),
      ['any', WORK_STATUSES] as const,
    ]
    return counted.map(([name, statuses]) => [
      new FieldSql(fields, (...place) =>
        dialect.countWhere(whereStatus(fields, statuses, language).render(...place)),
      ),
      `${name}_${at}`,
    ])
  })
  // Through `count`, scopes and hooks apply as they do to a list's total. Given a group, it answers with rows.
  const rows: unknown = await model.count({ where: withinScope(model, where), attributes, group: [] })
  const [row = {}] = rows as Row[]
  const number = (name: string): number => Number(row[name] ?? 0)
  return {
    total: number('count'),
    languages: languages.map((language, at) => ({
      language,
      missing: number(`missing_${at}`),
      outdated: number(`outdated_${at}`),
      unreviewed: number(`unreviewed_${at}`),
      complete: number('count') - number(`any_${at}`),
    })),
  }
}
