import { literal, Op } from 'sequelize'

import { isBlank } from '../../../field/missing.js'
import type { Row } from '../../../field/row.js'
import type { ModelFields } from '../../fields/registry.js'
import { validationError } from '../../fields/validation-errors.js'
import type { CallOptions, Instance, ModelClass } from '../../host/types.js'
import { FieldSql } from '../../sql/field-sql.js'
import { cleanUp, type StoredFile, storedRows } from './cleanup.js'
import type { FileField } from './file-field.js'

/** One language of a file field, and its name in a statement. */
export interface Slot {
  files: FileField
  language: string
  attribute: string
  column: string
}

const FINGERPRINT = 'tf_files'

/** What one statement does to files: those that it brings, and those that it may leave without a row. */
export class FileWrite {
  readonly #added: StoredFile[] = []
  #replaced: StoredFile[] = []

  constructor(
    private readonly fields: ModelFields,
    private readonly model: ModelClass,
    private readonly slots: readonly Slot[],
    private readonly options: CallOptions,
  ) {}

  #fingerprint(alias?: string): string {
    const values = this.slots.map(({ files, language }) => files.field.storage.value(language, alias))
    return this.fields.dialect.fingerprint(values)
  }

  /** Takes note of the files that these rows have now. A record's own idea of them may be old, or partial. */
  async read(where: unknown): Promise<Row[]> {
    const { model, slots } = this
    const { transaction, searchPath, logging, bind, replacements } = this.options
    const fingerprint = [new FieldSql(this.fields, (alias) => this.#fingerprint(alias)), FINGERPRINT]
    const rows = await storedRows(model, {
      ...{ where, transaction, searchPath, bind, replacements, lock: Boolean(transaction) },
      ...(logging !== undefined && { logging }),
      attributes: [...slots.map(({ attribute }) => attribute), fingerprint],
    })
    const found = rows.flatMap((row) =>
      slots.flatMap(({ files, attribute }) => (row[attribute] ? { files, key: String(row[attribute]) } : [])),
    )
    this.#replaced = this.#replaced.concat(found)
    return rows
  }

  /** Updates a row only while it has the files that were read, or a colleague's new one would be left over. */
  async whileUnchanged<Result extends [unknown, number]>(
    where: unknown,
    row: Row | undefined,
    update: (where: unknown) => Promise<Result>,
  ): Promise<Result> {
    const seen = row?.[FINGERPRINT]
    const unchanged = row && literal(this.fields.dialect.equals(this.#fingerprint(), seen))
    const result = await update(unchanged ? { [Op.and]: [where, unchanged] } : where)
    if (result[1] > 0) return result
    const [now] = await this.read(where)
    if (now && now[FINGERPRINT] !== seen) return this.whileUnchanged(where, now, update)
    this.#replaced.push(...this.#added)
    return result
  }

  /** Only an attached file, or what the row has already, may be written. Text could name anybody's file. */
  refuseText(values: Row, record?: Instance, stored?: Row): void {
    const refused = this.slots.filter(({ files, language, attribute, column }) => {
      const value = values[column]
      if (isBlank(value) || value === stored?.[attribute]) return false
      return !(record && files.findAttachment(record, language, value))
    })
    if (refused.length === 0) return
    const report = { owner: this.model.name, problem: { code: 'notFile' } as const, record }
    throw validationError(refused.map(({ attribute }) => ({ ...report, attribute })))
  }

  /** Stores a record's attached files, and gives the statement's values with their keys. */
  async store(record: Instance, values: Row, stored?: Row): Promise<Row> {
    this.refuseText(values, record, stored)
    const row = { ...values }
    for (const { files, language, attribute, column } of this.slots) {
      const attachment = files.findAttachment(record, language, values[column])
      if (!attachment || values[column] === stored?.[attribute]) continue
      const key = files.newKey(record, language, attachment.file)
      this.#added.push({ files, key })
      await files.store(key, attachment.file)
      attachment.values.add(key)
      row[column] = record.dataValues[attribute] = key
    }
    return row
  }

  async run<Result>(statement: () => Promise<Result>): Promise<Result> {
    let isFinal = false
    try {
      const result = await statement()
      isFinal = !this.options.transaction
      return result
    } finally {
      await cleanUp(this.model, isFinal ? this.#replaced : this.#replaced.concat(this.#added), this.options)
    }
  }
}
