/** Asks the app's own translator for suggestions. Nothing is saved: the editor reviews them first. */
import { warn } from '../../field/errors.js'
import { repairAnswer } from '../../workflow/bulk/answer.js'
import { Glossaries } from '../../workflow/glossary.js'
import { Requests } from '../../workflow/suggest/requests.js'
import { Service, Stopped } from '../../workflow/suggest/service.js'
import type { Suggest } from '../../workflow/suggest/suggest.js'
import { TimedOut, withTimeLimit } from '../../workflow/suggest/time-limit.js'
import { requireFormAccess } from '../access/form.js'
import type { ActionOptions } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { NOTICES, type SuggestResponse } from '../contract.js'
import { isShownAsHtml, type HelpRequest, readHelpRequest } from './request.js'

const MAX_CHARACTERS = 50_000
export const DEFAULT_TIMEOUT = 20_000
/** An editor is waiting, so an outage is sat out for only about three seconds. */
const MAX_FAILURES = 5

export function suggestAction(resource: TranslatedResource, suggest: Suggest): ActionOptions {
  return {
    actionType: 'resource',
    isVisible: false,
    component: false,
    async handler(request, response, context): Promise<SuggestResponse> {
      const { method, payload = {} } = request
      const help = method === 'post' ? readHelpRequest(resource, payload) : undefined
      if (!help) return refusal('suggestRequest')
      const fields = help.items.map(({ field }) => field)
      await requireFormAccess(resource, { request, response, context }, payload.recordId, fields, help.to)
      const size = help.items.reduce((sum, { text }) => sum + text.length, 0)
      if (size > MAX_CHARACTERS) return refusal('suggestSize', { limit: MAX_CHARACTERS })

      const timeout = resource.pluginOptions.suggestTimeout ?? DEFAULT_TIMEOUT
      const limits = { timeout, maxWait: timeout / 1000, maxFailures: MAX_FAILURES }
      const services: Service[] = []
      try {
        const suggestions = await withTimeLimit(timeout, undefined, (signal) =>
          askForSuggestions(resource, help, () => {
            const service = new Service({ suggest, signal, ...limits })
            services.push(service)
            return service
          }),
        )
        return { suggestions }
      } catch (error) {
        // Time can run out between two attempts. Then the failure is the cause.
        const failing = error instanceof TimedOut && services.find(({ state }) => state.failures > 0)
        const cause = failing ? failing.lastFailure : error
        warn(resource.model.name, `"suggest" failed: ${String(cause)}`)
        return explainFailure(cause)
      }
    },
  }
}

/** A service's own message can hold keys and addresses, so it goes to the log alone. The app words a `stop`. */
function explainFailure(error: unknown): SuggestResponse {
  if (error instanceof TimedOut) return refusal('suggestTime')
  const { kind, message = '', retryAfter } = error instanceof Stopped ? error : {}
  if (kind === 'stop') return refusal('suggestStopped', { reason: message })
  if (retryAfter === undefined) return refusal('suggestFailure')
  return refusal('suggestWait', { minutes: Math.max(1, Math.ceil(retryAfter / 60)) })
}

function refusal(notice: keyof typeof NOTICES, options?: Record<string, unknown>): SuggestResponse {
  return { notice: { type: 'error', message: NOTICES[notice], options } }
}

async function askForSuggestions(
  resource: TranslatedResource,
  { from, to, items }: HelpRequest,
  openService: () => Service,
): Promise<Record<string, string>> {
  const glossary = await new Glossaries(resource.pluginOptions.glossary).load(from, to)
  const suggestions = items.map(async ({ field, text }) => {
    const context = { field, from, to, glossary, isHtml: isShownAsHtml(resource, field, to) }
    let suggestion = ''
    for await (const answers of new Requests(openService()).translate([text], context)) {
      const answer = answers.get(text) ?? ''
      if (answer instanceof Error) throw answer
      suggestion = repairAnswer(text, answer, context)
    }
    // HTML from a service is sanitised like any other before a page gets it.
    return [field.name, field.kind?.parse ? (field.kind.parse(suggestion).value ?? '') : suggestion]
  })
  return Object.fromEntries(await Promise.all(suggestions))
}
