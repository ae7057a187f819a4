import type { Action, ActionResponse } from 'adminjs'

import type { TranslatedResource } from '../resource.js'

/** Answers with what every page load already holds and the admin's own rights, so it needs no rule of access. */
export function describeAction(resource: TranslatedResource): Partial<Action<ActionResponse>> {
  return {
    actionType: 'resource',
    isVisible: false,
    component: false,
    handler: async (_request, _response, { currentAdmin }) => ({
      resource: resource.decorate().toJSON(currentAdmin),
      readOnlyLanguages: await resource.readOnlyLanguages(currentAdmin, undefined),
    }),
  }
}
