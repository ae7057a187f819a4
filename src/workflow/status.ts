/** Which translations need a person's work, as SQL for a query. */
import type { Row } from '../field/row.js'
import { canHaveStatus, WORK_STATUSES, type WorkStatus } from '../field/status.js'
import type { ModelField } from '../sequelize/fields/model-field.js'
import { type ModelFields, requireFields } from '../sequelize/fields/registry.js'
import { FieldSql } from '../sequelize/sql/field-sql.js'
import { Sources } from '../sequelize/tracking/sources.js'

/** NULL stands for no. A language is missing only if the field has another: an empty field is no work to do. */
function hasStatus(field: ModelField, status: WorkStatus, language: string, alias?: string): string {
  if (status === 'outdated') return new Sources(field).isOutdated(language, alias)
  if (status === 'unreviewed') return new Sources(field).isUnreviewed(language, alias)
  const { dialect, storage, languages } = field
  const getValue = (each: string): string => storage.value(each, alias)
  return dialect.allOf([dialect.isMissing(getValue(language)), dialect.anyPresent(languages.map(getValue))])
}

/** Some field of the record has one of these statuses in a language. It is true or false, never NULL. */
export function whereStatus(
  fields: ModelFields,
  statuses: readonly WorkStatus[],
  language: string,
  among: readonly ModelField[] = fields.all,
): FieldSql {
  const { dialect } = fields
  return new FieldSql(fields, (alias) => {
    const tests = statuses.flatMap((status) =>
      among
        .filter((field) => canHaveStatus(field, status, language))
        .map((field) => hasStatus(field, status, language, alias)),
    )
    return statuses.every((status) => status === 'missing')
      ? dialect.anyOf(tests)
      : dialect.isTrue(dialect.anyOf(tests))
  })
}

/** The record has some text in a language, and has not published it. It is true or false, never NULL. */
export function whereDraft(fields: ModelFields, language: string): FieldSql {
  const { dialect, publishing } = fields
  const written = fields.all.filter((field) => field.isWork && field.languages.includes(language))
  return new FieldSql(fields, (alias) =>
    publishing && written.length > 0
      ? dialect.allOf([
          dialect.not(publishing.isSetSql(language, alias)),
          dialect.anyPresent(written.map(({ storage }) => storage.value(language, alias))),
        ])
      : dialect.anyOf([]),
  )
}

/**
 * Items of a select list. Under its name in `names`, each gives the record's attributes that have a status, each
 * followed by a comma. Where no attribute can have a status, there is no item for it.
 */
export function selectStatuses(
  fields: ModelFields,
  names: Partial<Record<WorkStatus, string>>,
  languages?: readonly string[],
): [FieldSql, string][] {
  const { dialect } = fields
  const empty = dialect.escape('')
  return WORK_STATUSES.flatMap((status): [FieldSql, string][] => {
    const name = names[status]
    const concerned = fields.tracked.flatMap((field) =>
      (languages ?? field.languages).flatMap((language) =>
        canHaveStatus(field, status, language) ? { field, language } : [],
      ),
    )
    if (!name || concerned.length === 0) return []
    const render: FieldSql['render'] = (alias) =>
      dialect.joined(
        concerned.map(({ field, language }) => {
          const listed = dialect.onlyIf(
            hasStatus(field, status, language, alias),
            dialect.escape(`${field.attribute(language)},`),
          )
          return dialect.firstPresent([listed, empty], { kind: 'text' })
        }),
      )
    return [[new FieldSql(fields, render), name]]
  })
}

/** The names under which the plugin's own queries select statuses. */
export const STATUS_KEYS = { outdated: 'tf_outdated', unreviewed: 'tf_unreviewed' } as const

/** Reads what `selectStatuses` has selected under `STATUS_KEYS`. */
export function isListedAs(values: Row, status: keyof typeof STATUS_KEYS, attribute: string): boolean {
  const listed = values[STATUS_KEYS[status]]
  return Boolean(listed) && String(listed).split(',').includes(attribute)
}

/** An item of a select list for something that a tracked field keeps about a language. */
export function selectTracked(
  field: ModelField,
  language: string,
  entry: Parameters<Sources['entry']>[2],
  name: string,
): [FieldSql, string] {
  return [
    new FieldSql(requireFields(field.model), (alias) => new Sources(field).entry(language, alias, entry)),
    name,
  ]
}
