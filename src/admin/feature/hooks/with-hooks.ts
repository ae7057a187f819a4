import type { ActionResponse, After, Before, ResourceOptions } from 'adminjs'

import type { Field } from '../../../field/field.js'
import { type ActionOptions, actionsOf } from '../action-options.js'
import { filterHook } from './filter.js'
import { orderingHook, reportOrderingHook } from './ordering.js'
import { payloadHook } from './payload.js'
import { searchHook } from './search.js'
import { shownValuesHook } from './shown-values.js'

/**
 * Adds the hooks that make bare names work on any adapter. They run next to the handler, so the app's own
 * hooks can set a bare name before it and read one after it.
 */
export function withHooks(options: ResourceOptions, fields: readonly Field[]): ResourceOptions {
  const shownValues = shownValuesHook(fields, options.titleProperty)

  const actions = actionsOf(options)
  const around = (name: string, before: Before[], after: After<ActionResponse>[] = []): ActionOptions => ({
    ...actions[name],
    before: [actions[name]?.before ?? [], before].flat(),
    after: [shownValues, after, actions[name]?.after ?? []].flat(),
  })

  const query = [orderingHook(fields), filterHook(fields)]
  const hooked: Record<string, ActionOptions> = {
    ...actions,
    list: around('list', query, [reportOrderingHook]),
    search: around('search', [...query, searchHook(fields, options.titleProperty)]),
    show: around('show', []),
    edit: around('edit', [payloadHook(fields)]),
    new: around('new', [payloadHook(fields)]),
    bulkDelete: around('bulkDelete', []),
  }
  return { ...options, actions: hooked }
}
