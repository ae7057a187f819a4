/** Asks the app's own translator for suggestions. Nothing is saved: the editor reviews them first. */
import { warn } from '../../field/errors.js'
import { loadGlossary } from '../../workflow/glossary.js'
import { Requests } from '../../workflow/suggest/requests.js'
import type { Suggest } from '../../workflow/suggest/suggest.js'
import type { ActionOptions } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { NOTICES, type SuggestResponse } from '../contract.js'
import { checkAccess, isShownAsHtml, type Job, readJob } from './request.js'

const MAX_CHARACTERS = 50_000
export const DEFAULT_TIMEOUT = 20_000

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
      try {
        return { suggestions: await askForSuggestions(resource, suggest, job, signal) }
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
  const glossary = await loadGlossary(resource.pluginOptions.glossary, from, to)
  const requests = new Requests({ suggest, signal, failsFast: true })
  const suggestions = items.map(async ({ field, text }) => {
    let suggestion = ''
    for await (const answers of requests.translate([text], {
      field,
      from,
      to,
      glossary,
      isHtml: isShownAsHtml(resource, field, to),
    }))
      suggestion += String(answers.get(text) ?? '')
    // HTML from a service is sanitised like any other before a page gets it.
    return [field.name, field.kind?.parse ? (field.kind.parse(suggestion).value ?? '') : suggestion]
  })
  return Object.fromEntries(await Promise.all(suggestions))
}
