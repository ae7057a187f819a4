/** Asks the app's own translator for suggestions. Nothing is saved: the editor reviews them first. */
import { warn } from '../../field/errors.js'
import { Glossaries } from '../../workflow/glossary.js'
import { Requests } from '../../workflow/suggest/requests.js'
import type { Suggest } from '../../workflow/suggest/suggest.js'
import { requireFormAccess } from '../access/form.js'
import type { ActionOptions } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { NOTICES, type SuggestResponse } from '../contract.js'
import { isShownAsHtml, type HelpRequest, readHelpRequest } from './request.js'

const MAX_CHARACTERS = 50_000
export const DEFAULT_TIMEOUT = 20_000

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

      const signal = AbortSignal.timeout(resource.pluginOptions.suggestTimeout ?? DEFAULT_TIMEOUT)
      try {
        return { suggestions: await askForSuggestions(resource, suggest, help, signal) }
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
  { from, to, items }: HelpRequest,
  signal: AbortSignal,
): Promise<Record<string, string>> {
  const glossary = await new Glossaries(resource.pluginOptions.glossary).load(from, to)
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
