import { isAmong } from '../dialect/among.js'
import type { ModelFields } from '../fields/registry.js'
import { FieldSql } from './field-sql.js'

export type PickedValue = string | boolean | null

/**
 * An attribute's value in an UPDATE that gives each row its own, picked by the row's key. The values have been
 * checked and cleaned, so any field may be given it. Unlike other SQL, it tells middleware what each row gets.
 */
export class PickedValues extends FieldSql {
  constructor(
    fields: ModelFields,
    attribute: string,
    /** By primary key, in the order in which the records would be saved one by one. Flags, or else texts. */
    readonly byKey: ReadonlyMap<unknown, PickedValue>,
    /** Whether the statement has further rows, which keep their text. */
    readonly isPartial = false,
  ) {
    super(fields, (alias) => {
      const { dialect } = fields
      const { field, language = '' } = fields.find(attribute) ?? {}
      if (field?.isPublishing) return this.picksSql((value) => value === true, alias)
      const picked = dialect.pickText(keySql(fields, alias), byKey as ReadonlyMap<unknown, string | null>)
      if (!isPartial || !field) return picked
      const isLeft = dialect.not(this.picksSql(() => true, alias))
      return dialect.firstPresent(
        [picked, dialect.onlyIf(isLeft, field.storage.value(language, alias))],
        field.type,
      )
    })
  }

  /** SQL for whether a row gets a value that passes the test. */
  picksSql(test: (value: PickedValue) => boolean, alias?: string): string {
    const keys = [...this.byKey].flatMap(([key, value]) => (test(value) ? [key] : []))
    return isAmong(this.fields.dialect, keySql(this.fields, alias), keys)
  }
}

function keySql(fields: ModelFields, alias: string | undefined): string {
  const [key = ''] = fields.model.primaryKeyAttributes
  return fields.dialect.column(fields.toColumn(key), alias)
}
