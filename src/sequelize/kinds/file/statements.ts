/**
 * Files follow a model's statements, not its hooks. A statement comes after every validator and hook that could
 * refuse the save, cannot be switched off, and is the moment at which a row starts or stops naming a file.
 */
import { UsageError } from '../../../field/errors.js'
import type { CallOptions, Instance, ModelClass, QueryInterface, TableName } from '../../internals.js'
import type { ModelFields } from '../../registry.js'
import type { FileField } from './file-field.js'
import { FileWrite, type Slot } from './write.js'

interface Statements extends QueryInterface {
  delete(record: Instance, table: TableName, where: unknown, options: CallOptions): Promise<unknown>
}

export function fileStatements(
  fields: ModelFields,
  all: readonly FileField[],
  below: QueryInterface,
): Partial<Statements> {
  const { model } = fields
  // Sequelize's query interface has `delete`, which only files need to know of.
  const inner = below as Statements

  /** Every language of every file field, or those among some columns. */
  const slotsOf = (columns?: readonly string[]): Slot[] =>
    all
      .flatMap((files) =>
        files.field.languages.map((language) => {
          const attribute = files.field.attribute(language)
          return { files, language, attribute, column: model.rawAttributes[attribute]?.field ?? attribute }
        }),
      )
      .filter(({ column }) => columns?.includes(column) ?? true)

  /** `of` is the model as it was called, which may have a schema of its own. */
  const writeOf = (of: ModelClass | undefined, options: CallOptions, slots = slotsOf()): FileWrite =>
    new FileWrite(fields, of ?? model, slots, options)

  async function releasing<Result>(write: FileWrite, where: unknown, statement: () => Promise<Result>) {
    await write.read(where)
    return write.run(statement)
  }

  /** Such a statement does not say which row it changes, and so not which file has to go. */
  function refuseOverwrite(how: string, columns: readonly string[]): void {
    const [slot] = slotsOf(columns)
    if (slot) throw new UsageError(slot.files.field.place, `${how} cannot write a file. Save the record.`)
  }

  return {
    insert(record, table, values, options) {
      const write = writeOf(record.constructor, options)
      return write.run(async () => inner.insert(record, table, await write.store(record, values), options))
    },

    async update(record, table, values, where, options) {
      const slots = slotsOf(Object.keys(values))
      if (slots.length === 0) return inner.update(record, table, values, where, options)
      const write = writeOf(record.constructor, options, slots)
      const [stored] = await write.read(where)
      return write.run(async () => {
        const row = await write.store(record, values, stored)
        return write.whileUnchanged(where, stored, (only) => inner.update(record, table, row, only, options))
      })
    },

    async bulkUpdate(table, values, where, options, definitions) {
      const statement = () => inner.bulkUpdate(table, values, where, options, definitions)
      const slots = slotsOf(Object.keys(values))
      if (slots.length === 0) return statement()
      const write = writeOf(options.model, options, slots)
      write.refuseText(values)
      return releasing(write, where, statement)
    },

    async bulkInsert(table, rows, options, definitions) {
      const { updateOnDuplicate } = options
      if (Array.isArray(updateOnDuplicate)) refuseOverwrite('"updateOnDuplicate"', updateOnDuplicate)
      const write = writeOf(model, options)
      for (const row of rows) write.refuseText(row)
      return inner.bulkInsert(table, rows, options, definitions)
    },

    async upsert(table, insert, update, where, options) {
      writeOf(model, options).refuseText(insert)
      refuseOverwrite('upsert', Object.keys(update))
      return inner.upsert(table, insert, update, where, options)
    },

    delete: (record, table, where, options) =>
      releasing(writeOf(record.constructor, options), where, () =>
        inner.delete(record, table, where, options),
      ),

    bulkDelete: (table, where, options, of) =>
      releasing(writeOf(of, options), options.truncate ? undefined : where, () =>
        inner.bulkDelete(table, where, options, of),
      ),
  }
}
