/** Asks the app's own translator for suggestions. Nothing is saved: the editor reviews them first. */
import { warn } from '../../field/errors.js'
import type { ActionOptions } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { NOTICES, type SuggestResponse } from '../contract.js'
import type { Suggest } from '../plugin-options.js'
import { checkAccess, type Job, MAX_CHARACTERS, readJob } from './request.js'

const DEFAULT_TIMEOUT = 20_000

export function suggestAction(resource: TranslatedResource, suggest: Suggest): ActionOptions {
  return {
    actionType: 'resource',
    isVisible: false,
    component: false,
    async handler(request, response, context): Promise<SuggestResponse> {
      const { method, payload = {} } = request
      const job = method === 'post' ? readJob(resource, payload) : undefined
      if (!job) return refusal('suggestRequest')
      await checkAccess(resource, { request, response, context }, payload.recordId, job)
      const size = job.items.reduce((sum, { text }) => sum + text.length, 0)
      if (size > MAX_CHARACTERS) return refusal('suggestSize', { limit: MAX_CHARACTERS })

      const signal = AbortSignal.timeout(resource.pluginOptions.suggestTimeout ?? DEFAULT_TIMEOUT)
      // The app's function may ignore the signal.
      const timeout = new Promise<never>((_, reject) =>
        signal.addEventListener('abort', () => reject(signal.reason)),
      )
      try {
        return {
          suggestions: await Promise.race([askForSuggestions(resource, suggest, job, signal), timeout]),
        }
      } catch (error) {
        // A service's own message can hold keys and addresses, so it goes to the log alone.
        warn(resource.model.name, `"suggest" failed: ${String(error)}`)
        return refusal(signal.aborted ? 'suggestTime' : 'suggestFailure')
      }
    },
  }
}

function refusal(notice: keyof typeof NOTICES, options?: Record<string, unknown>): SuggestResponse {
  return { notice: { type: 'error', message: NOTICES[notice], options } }
}

async function askForSuggestions(
  resource: TranslatedResource,
  suggest: Suggest,
  { from, to, items }: Job,
  signal: AbortSignal,
): Promise<Record<string, string>> {
  const isHtml = ({ field }: Job['items'][number]): boolean =>
    field.kind?.name === 'html' ||
    resource.decorate().getPropertyByKey(field.attribute(to))?.type() === 'richtext'

  const batches = (['text', 'html'] as const).map(async (format) => {
    const batch = items.filter((item) => isHtml(item) === (format === 'html'))
    if (batch.length === 0) return []
    const results: unknown = await suggest({ texts: batch.map(({ text }) => text), from, to, format, signal })
    if (
      !Array.isArray(results) ||
      results.length !== batch.length ||
      results.some((each) => typeof each !== 'string')
    ) {
      throw new Error(`it has to return ${batch.length} text(s), one for each that it was given.`)
    }
    // HTML from a service is sanitised like any other before a page gets it.
    return batch.map(({ field }, at) => [
      field.name,
      field.kind?.parse ? (field.kind.parse(results[at]).value ?? '') : results[at],
    ])
  })
  return Object.fromEntries((await Promise.all(batches)).flat())
}
