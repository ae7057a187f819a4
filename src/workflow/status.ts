/** Which translations need a translator's work, as SQL for a query. */
import type { ModelField } from '../sequelize/fields/model-field.js'
import type { ModelFields } from '../sequelize/fields/registry.js'
import { FieldSql } from '../sequelize/sql/field-sql.js'
import { Sources } from '../sequelize/tracking/sources.js'

/** The field lacks the language, yet has another. One that is empty in every language is no work to do. */
function isMissingIn({ dialect, storage, languages }: ModelField, language: string, alias?: string): string {
  const value = (of: string): string => storage.value(of, alias)
  return dialect.allOf([dialect.isMissing(value(language)), dialect.anyPresent(languages.map(value))])
}

/** Some field of the record is missing in a language. */
export function missingIn(fields: ModelFields, language: string): FieldSql {
  const concerned = fields.all.filter((field) => field.isWork && field.languages.includes(language))
  const render: FieldSql['render'] = (alias) =>
    fields.dialect.anyOf(concerned.map((field) => isMissingIn(field, language, alias)))
  return new FieldSql(fields, render)
}

/** Some field of the record is outdated in a language. It is true or false, never NULL. */
export function outdatedIn(fields: ModelFields, language: string): FieldSql {
  const { dialect } = fields
  const concerned = translationsTracked(fields).filter((each) => each.language === language)
  const render: FieldSql['render'] = (alias) =>
    dialect.isTrue(dialect.anyOf(concerned.map(({ sources }) => sources.isOutdated(language, alias))))
  return new FieldSql(fields, render)
}

/** The record's outdated attributes, each followed by a comma. Undefined where nothing is tracked. */
export function outdatedAttributes(fields: ModelFields): FieldSql | undefined {
  const { dialect } = fields
  const all = translationsTracked(fields)
  const empty = dialect.escape('')
  const render: FieldSql['render'] = (alias) =>
    dialect.joined(
      all.map(({ sources, language }) => {
        const name = dialect.escape(`${sources.field.attribute(language)},`)
        return dialect.firstPresent([dialect.onlyIf(sources.isOutdated(language, alias), name), empty], {
          kind: 'text',
        })
      }),
    )
  return all.length > 0 ? new FieldSql(fields, render) : undefined
}

function translationsTracked({ tracked }: ModelFields): { sources: Sources; language: string }[] {
  return tracked
    .filter((field) => field.isWork)
    .flatMap((field) =>
      field.languages.slice(1).map((language) => ({ sources: new Sources(field), language })),
    )
}
