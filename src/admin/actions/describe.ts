import type { Action, ActionResponse } from 'adminjs'

/** Answers with what every page load already holds, so it needs no rule of access of its own. */
export const describeAction: Partial<Action<ActionResponse>> = {
  actionType: 'resource',
  isVisible: false,
  component: false,
  handler: async (_request, _response, { resource, currentAdmin }) => ({
    resource: resource.decorate().toJSON(currentAdmin),
  }),
}
