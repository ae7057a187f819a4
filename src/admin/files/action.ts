/** Answers with a record's file. */
import { sendFile } from '../../sequelize/api.js'
import { findReadableFile } from '../access/files.js'
import { type ActionOptions, answeringItself } from '../compat/actions.js'
import { takeOverResponse } from '../compat/hosts.js'
import type { TranslatedResource } from '../context.js'

export function fileAction(resource: TranslatedResource): ActionOptions {
  return {
    // A record action has to return a record, which AdminJS would send after the file.
    actionType: 'resource',
    isVisible: false,
    component: false,
    handler: answeringItself(async (caller) => {
      const key = String(caller.request.query?.key)
      const field = await findReadableFile(resource, caller, String(caller.request.query?.record), key)
      const response = takeOverResponse(caller.response)
      if (field && (await sendFile(response, field.disk, key))) return
      response.statusCode = 404
      response.end()
    }),
  }
}
