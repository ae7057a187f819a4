/**
 * The files that a request posts to file fields. AdminJS would take a file apart like any other object,
 * so each passes through the handler as a token that no client can know.
 */
import { randomUUID } from 'node:crypto'

import type { ActionContext } from 'adminjs'

import { getFileFields } from '../../sequelize/api.js'
import { aroundAction, aroundHandler } from '../compat/actions.js'
import { listUploads, type Upload } from '../compat/hosts.js'
import type { TranslatedResource } from '../context.js'
import { withState } from '../feature/active-context.js'
import { hasErrors, withParams } from '../feature/merge/door.js'
import { getAttribute } from '../feature/merge/params.js'

/** By token. */
export type Uploads = ReadonlyMap<unknown, File>

export function getUploads(context: ActionContext | undefined): Uploads | undefined {
  return context?.translatedUploads
}

export function receiveUploads(resource: TranslatedResource): void {
  const isForFile = (key: string): boolean =>
    resource.fields.find(getAttribute(key))?.field.kind?.name === 'file'
  if (getFileFields(resource.model).length === 0) return

  for (const action of Object.values(resource.decorate().actions)) {
    aroundAction(action, async (request, context, proceed) => {
      const parts = listUploads(request).filter(({ key }) => isForFile(key))
      try {
        return await withState(context, { translatedParts: parts }, proceed)
      } finally {
        await Promise.all(parts.map((part) => part.discard()))
      }
    })

    aroundHandler(action, async (request, context, proceed) => {
      const parts: Upload[] = context.translatedParts ?? []
      const uploads = new Map<unknown, File>()
      const payload = { ...request.payload }
      for (const [key, value] of Object.entries<unknown>(payload)) {
        // An app's hook may have put a `File` there too.
        const file = isForFile(key) && ((await parts.find((part) => part.value === value)?.open()) ?? value)
        if (!(file instanceof File)) continue
        // This is how a plain HTML form posts a file input that was left alone.
        if (file.name === '' && file.size === 0) delete payload[key]
        else uploads.set((payload[key] = randomUUID()), file)
      }
      const answer = await withState(context, { translatedUploads: uploads }, () =>
        proceed({ ...request, payload }),
      )
      if (!hasErrors(answer)) return answer
      // The form keeps its own value for a param that the answer lacks, and so keeps the chosen file.
      const params = Object.entries(answer.record.params).filter(([, value]) => !uploads.has(value))
      return withParams(answer, Object.fromEntries(params))
    })
  }
}
