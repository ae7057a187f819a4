/** Which translations need a person's work, as SQL for a query. */
import { canHaveStatus, WORK_STATUSES, type WorkStatus } from '../../field/status.js'
import type { ModelField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'
import { FieldSql } from '../sql/field-sql.js'
import { Sources } from '../tracking/sources.js'

export function hasAnyLanguage({ dialect, storage, languages }: ModelField, alias?: string): string {
  return dialect.anyPresent(languages.map((language) => storage.value(language, alias)))
}

/**
 * Whether one of these languages has a status. NULL stands for no.
 * A language is missing only if the field has another, because an empty field is no work to do.
 */
export function hasStatus(
  field: ModelField,
  status: WorkStatus,
  given: readonly string[],
  alias?: string,
): string {
  const { dialect, storage } = field
  const languages = given.filter((language) => canHaveStatus(field, status, language))
  if (languages.length === 0) return dialect.anyOf([])
  const inAny = (test: (language: string) => string): string => dialect.anyOf(languages.map(test))
  if (status === 'outdated') return inAny((language) => new Sources(field).isOutdated(language, alias))
  if (status === 'unreviewed') return inAny((language) => new Sources(field).isUnreviewed(language, alias))
  const isAbsent = inAny((language) => dialect.isMissing(storage.value(language, alias)))
  return dialect.allOf([isAbsent, hasAnyLanguage(field, alias)])
}

/** Some field of the record has one of these statuses in one of these languages. It is true or false, never NULL. */
export function whereStatus(
  fields: ModelFields,
  statuses: readonly WorkStatus[],
  languages: readonly string[],
  among: readonly ModelField[] = fields.all,
): FieldSql {
  const { dialect } = fields
  return new FieldSql(fields, (alias) => {
    const tests = statuses.flatMap((status) =>
      among
        .filter((field) => languages.some((language) => canHaveStatus(field, status, language)))
        .map((field) => hasStatus(field, status, languages, alias)),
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

/** The field has a translation that was written for its source as it is now. */
export function whereTranslated(fields: ModelFields, field: ModelField, language: string): FieldSql {
  const { dialect } = fields
  return new FieldSql(fields, (alias) =>
    dialect.allOf([
      dialect.anyPresent([field.storage.value(language, alias)]),
      dialect.not(dialect.isTrue(hasStatus(field, 'outdated', [language], alias))),
    ]),
  )
}

/**
 * Items of a select list. Under its name in `names`, each gives the record's attributes that have a status, each
 * followed by a comma. Where no attribute can have a status, there is no item for it.
 */
export function selectStatuses(
  fields: ModelFields,
  names: Partial<Record<WorkStatus, string>>,
): [FieldSql, string][] {
  const { dialect } = fields
  return WORK_STATUSES.flatMap((status): [FieldSql, string][] => {
    const name = names[status]
    const concerned = fields.tracked.flatMap((field) =>
      field.languages.flatMap((language) =>
        canHaveStatus(field, status, language) ? { field, language } : [],
      ),
    )
    if (!name || concerned.length === 0) return []
    const render: FieldSql['render'] = (alias) =>
      dialect.joined(
        concerned.map(({ field, language }) =>
          dialect.textIf(hasStatus(field, status, [language], alias), `${field.attribute(language)},`, ''),
        ),
      )
    return [[new FieldSql(fields, render), name]]
  })
}
