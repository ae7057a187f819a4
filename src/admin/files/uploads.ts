/**
 * The files that a request posts to file fields. AdminJS would take a file apart like any other object,
 * so each passes through the handler as a token that no client can know.
 */
import { randomUUID } from 'node:crypto'

import { getFileFields } from '../../sequelize/api.js'
import type { ActionWrapper } from '../compat/actions.js'
import { listUploads } from '../compat/hosts.js'
import type { TranslatedResource } from '../context.js'
import { getState, withState } from '../state.js'
import { hasErrors, withParams } from '../merge/merge-form.js'
import { getAttribute } from '../compat/params.js'

export function receiveUploads(resource: TranslatedResource): ActionWrapper {
  const isForFile = (key: string): boolean =>
    Boolean(resource.fields.find(getAttribute(key))?.field.holdsFiles)
  if (getFileFields(resource.model).length === 0) return {}

  return {
    async aroundAction(request, context, proceed) {
      const fileParts = listUploads(request).filter(({ key }) => isForFile(key))
      try {
        return await withState(context, { fileParts }, proceed)
      } finally {
        await Promise.all(fileParts.map((part) => part.discard()))
      }
    },

    async aroundHandler(request, context, proceed) {
      const { fileParts = [] } = getState(context)
      const uploads = new Map<unknown, File>()
      const payload = { ...request.payload }
      for (const [key, value] of Object.entries<unknown>(payload)) {
        // An app's hook may have put a `File` there too.
        const file =
          isForFile(key) && ((await fileParts.find((part) => part.value === value)?.open()) ?? value)
        if (!(file instanceof File)) continue
        // This is how a plain HTML form posts a file input that was left alone.
        if (file.name === '' && file.size === 0) delete payload[key]
        else uploads.set((payload[key] = randomUUID()), file)
      }
      const answer = await withState(context, { uploads }, () => proceed({ ...request, payload }))
      if (!hasErrors(answer)) return answer
      // The form keeps its own value for a param that the answer lacks, and so keeps the chosen file.
      const params = Object.entries(answer.record.params).filter(([, value]) => !uploads.has(value))
      return withParams(answer, Object.fromEntries(params))
    },
  }
}
