/** A file in the admin is for whoever gets its key from the record's show page or form. */
import type { ServerResponse } from 'node:http'

import {
  type Action,
  type ActionContext,
  type ActionRequest,
  type ActionResponse,
  ApiController,
} from 'adminjs'

import type { Row } from '../../../field/row.js'
import { sendFile } from '../../../sequelize/kinds/file/delivery.js'
import { getFileFields } from '../../../sequelize/kinds/file/registry.js'
import type { ModelClass } from '../../../sequelize/records.js'

/** Runs the real action, because apps also refuse and mask in `before` and `after` hooks. */
async function paramsFrom(
  action: string,
  request: ActionRequest,
  response: ServerResponse,
  { _admin: admin, currentAdmin }: ActionContext,
): Promise<Row> {
  const params = { ...request.params, recordId: String(request.query?.record), action }
  const asked: ActionRequest = { ...request, method: 'get', payload: {}, params }
  const answer = await new ApiController({ admin }, currentAdmin).recordAction(asked, response)
  return answer.notice?.type === 'error' ? {} : answer.record.params
}

export function fileAction(model: ModelClass): Partial<Action<ActionResponse>> {
  async function answer(request: ActionRequest, response: ServerResponse, context: ActionContext) {
    const key: unknown = request.query?.key
    for (const action of ['show', 'edit']) {
      if (typeof key !== 'string' || !request.query?.record) break
      const params = await paramsFrom(action, request, response, context)
      const files = getFileFields(model).find(({ attributes }) =>
        attributes.some((name) => params[name] === key),
      )
      if (files && (await sendFile(response, files.disk, key, 'private, no-cache'))) return
    }
    response.statusCode = 404
    response.end()
  }

  return {
    // A record action has to return a record, which AdminJS would send after the file.
    actionType: 'resource',
    isVisible: false,
    component: false,
    // The types know no action that answers by itself.
    handler: answer as unknown as Action<ActionResponse>['handler'],
  }
}
