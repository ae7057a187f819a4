/** A file in the admin is for whoever gets its key from the record's show page or form. */
import type { Row } from '../../field/row.js'
import { type FileField, getFileFields, sendFile } from '../../sequelize/api.js'
import { type ActionOptions, answeringItself } from '../compat/actions.js'
import { takeOverResponse } from '../compat/hosts.js'
import type { TranslatedResource } from '../context.js'
import { type Caller, populate, tryAction } from '../feature/run-action.js'

async function findFileField(
  resource: TranslatedResource,
  caller: Caller,
  key: string,
): Promise<FileField | undefined> {
  const record = await resource.findOne(String(caller.request.query?.record))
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

export function fileAction(resource: TranslatedResource): ActionOptions {
  return {
    // A record action has to return a record, which AdminJS would send after the file.
    actionType: 'resource',
    isVisible: false,
    component: false,
    handler: answeringItself(async (caller) => {
      const key = String(caller.request.query?.key)
      const field = await findFileField(resource, caller, key)
      const response = takeOverResponse(caller.response)
      if (field && (await sendFile(response, field.disk, key, 'private, no-cache'))) return
      response.statusCode = 404
      response.end()
    }),
  }
}
