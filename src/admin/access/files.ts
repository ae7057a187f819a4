/** A file in the admin is for whoever gets its key from the record's show page or form. */
import type { Row } from '../../field/row.js'
import { type FileField, getFileFields } from '../../sequelize/api.js'
import type { TranslatedResource } from '../context.js'
import { type Caller, populate, tryAction } from '../run-action.js'

/** The field that has this file, if this admin may see it there. */
export async function findReadableFile(
  resource: TranslatedResource,
  caller: Caller,
  id: string,
  key: string,
): Promise<FileField | undefined> {
  const record = await resource.findOne(id)
  if (!record) return undefined
  await populate(record)
  for (const page of ['show', 'edit']) {
    const params: Row = (await tryAction(resource, page, caller, { record }))?.record?.params ?? {}
    const field = getFileFields(resource.model).find(({ attributes }) =>
      attributes.some((name) => params[name] === key),
    )
    if (field) return field
  }
  return undefined
}
