import { Storage } from './storage.js'

/** A column per language, of the attribute's own type: `question_en`, `question_pt_br`. */
export class Columns extends Storage {
  readonly hasOwnColumns = true

  column(language: string): string {
    return this.field.getColumn(language)
  }

  indexed(language: string, alias?: string): string {
    return this.dialect.column(this.column(language), alias)
  }

  value(language: string, alias?: string): string {
    const { dialect, field } = this
    const column = dialect.column(this.column(language), alias)
    // On PostgreSQL each ENUM column has a type of its own, and a fallback could not mix them.
    if (field.type.kind === 'choice') return dialect.nonEmpty(dialect.asText(column))
    if (field.type.kind !== 'text') return column
    return field.type.ignoresCase ? dialect.ignoringCase(dialect.nonEmpty(column)) : dialect.nonEmpty(column)
  }
}
