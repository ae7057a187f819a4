import type { ActionWrapper } from '../compat/actions.js'
import { getSentValue } from '../compat/hosts.js'
import type { TranslatedResource } from '../context.js'

/** AdminJS reads an emptied boolean as false, where a language without a value is missing. */
export function restoreEmptiedBooleans(resource: TranslatedResource): ActionWrapper {
  return {
    aroundAction(request, _context, proceed) {
      const emptied = Object.entries(request.payload ?? {})
        .filter(
          ([key, value]) => value === false && resource.fields.find(key) && getSentValue(request, key) === '',
        )
        .map(([key]) => [key, null])
      return proceed({ ...request, payload: { ...request.payload, ...Object.fromEntries(emptied) } })
    },
  }
}
