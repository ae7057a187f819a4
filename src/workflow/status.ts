/** Which records need a translator's work, as conditions for a query. */
import { valueSql } from '../sequelize/query/context.js'
import { FieldSql } from '../sequelize/query/field-sql.js'
import type { ModelFields } from '../sequelize/registry.js'

/** Some field lacks the language, yet has another. One that is empty in every language is no work to do. */
export function missingIn(fields: ModelFields, language: string): FieldSql {
  const { dialect } = fields
  const render = (alias: string | undefined): string => {
    const tests = fields.all
      .filter((field) => field.languages.includes(language))
      .map((field) => {
        const value = (of: string): string => valueSql({ field, language: of }, undefined, alias)
        return dialect.allOf([
          dialect.isMissing(value(language)),
          dialect.anyPresent(field.languages.map(value)),
        ])
      })
    return dialect.anyOf(tests)
  }
  return new FieldSql(fields, render, undefined)
}
