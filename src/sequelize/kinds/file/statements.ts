/**
 * Files follow a model's statements, not its hooks. A statement comes after every validator and hook that could
 * refuse the save, cannot be switched off, and is the moment at which a row starts or stops naming a file.
 */
import { UsageError } from '../../../field/errors.js'
import type { ModelFields } from '../../fields/registry.js'
import type { CallOptions, ModelClass, QueryInterface } from '../../host/types.js'
import type { FileField } from './file-field.js'
import { FileWrite, type Slot } from './write.js'

export function fileStatements(
  fields: ModelFields,
  all: readonly FileField[],
  inner: QueryInterface,
): Partial<QueryInterface> {
  const { model } = fields
  /** Every language of every file field, or those among some columns. */
  const listSlots = (columns?: readonly string[]): Slot[] =>
    all
      .flatMap((files) =>
        files.field.languages.map((language) => {
          const attribute = files.field.attribute(language)
          return { files, language, attribute, column: fields.toColumn(attribute) }
        }),
      )
      .filter(({ column }) => columns?.includes(column) ?? true)

  /** `of` is the model as it was called, which may have a schema of its own. */
  const startWrite = (of: ModelClass | undefined, options: CallOptions, slots = listSlots()): FileWrite =>
    new FileWrite(fields, of ?? model, slots, options)

  async function releasing<Result>(write: FileWrite, where: unknown, statement: () => Promise<Result>) {
    await write.read(where)
    return write.run(statement)
  }

  /** Such a statement does not say which row it changes, and so not which file has to go. */
  function refuseOverwrite(how: string, columns: readonly string[]): void {
    const [slot] = listSlots(columns)
    if (slot) throw new UsageError(slot.files.field.place, `${how} cannot write a file. Save the record.`)
  }

  return {
    insert(record, table, values, options) {
      const write = startWrite(record.constructor, options)
      return write.run(async () => inner.insert(record, table, await write.store(record, values), options))
    },

    async update(record, table, values, where, options) {
      const slots = listSlots(Object.keys(values))
      if (slots.length === 0) return inner.update(record, table, values, where, options)
      const write = startWrite(record.constructor, options, slots)
      const [stored] = await write.read(where)
      return write.run(async () => {
        const row = await write.store(record, values, stored)
        return write.whileUnchanged(where, stored, (only) => inner.update(record, table, row, only, options))
      })
    },

    async bulkUpdate(table, values, where, options, definitions) {
      const statement = () => inner.bulkUpdate(table, values, where, options, definitions)
      const slots = listSlots(Object.keys(values))
      if (slots.length === 0) return statement()
      const write = startWrite(options.model, options, slots)
      write.refuseText(values)
      return releasing(write, where, statement)
    },

    async bulkInsert(table, rows, options, definitions) {
      const { updateOnDuplicate } = options
      if (Array.isArray(updateOnDuplicate)) refuseOverwrite('"updateOnDuplicate"', updateOnDuplicate)
      const write = startWrite(model, options)
      for (const row of rows) write.refuseText(row)
      return inner.bulkInsert(table, rows, options, definitions)
    },

    async upsert(table, insert, update, where, options) {
      startWrite(model, options).refuseText(insert)
      refuseOverwrite('upsert', Object.keys(update))
      return inner.upsert(table, insert, update, where, options)
    },

    delete: (record, table, where, options) =>
      releasing(startWrite(record.constructor, options), where, () =>
        inner.delete(record, table, where, options),
      ),

    bulkDelete: (table, where, options, of) =>
      releasing(startWrite(of, options), options.truncate ? undefined : where, () =>
        inner.bulkDelete(table, where, options, of),
      ),
  }
}
