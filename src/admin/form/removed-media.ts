/** Tells an editor when the sanitiser has taken something visible out of what they saved. */
import type { ActionContext, ActionResponse } from 'adminjs'

import { MEDIA_TAGS } from '../../field/html.js'
import type { ActionWrapper } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { NOTICES } from '../contract.js'
import { getState } from '../state.js'

/** Of an image, only its address is removed. */
function count(html: unknown, tag: string): number {
  const start = tag === 'img' ? `<img(?=[^<]*\\ssrc\\s*=)` : `<${tag}`
  return String(html ?? '').match(new RegExp(`${start}[\\s/>]`, 'gi'))?.length ?? 0
}

export function reportRemovedMedia(resource: TranslatedResource): ActionWrapper {
  return {
    aroundAction: async (_request, context, proceed) => addNotice(await proceed(), context, resource),
  }
}

function addNotice(
  answer: ActionResponse,
  context: ActionContext,
  { fields }: TranslatedResource,
): ActionResponse {
  const { submission } = getState(context)
  if (!submission || answer?.notice?.type !== 'success') return answer
  const removed = [...submission.edited]
    .filter((name) => fields.find(name)?.field.isHtml && submission.stored.has(name))
    .flatMap((name) =>
      MEDIA_TAGS.filter(
        (tag) => count(submission.posted[name], tag) > count(submission.stored.get(name), tag),
      ),
    )
  if (removed.length === 0) return answer
  const options = { elements: [...new Set(removed)].join(', ') }
  return { ...answer, notice: { type: 'info', message: NOTICES.removedMedia, options } }
}
