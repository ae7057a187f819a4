/** The translate view's actions. They decide nothing themselves: `edit` and `list` do. */
import { type ActionContext, AppError, type ResourceOptions } from 'adminjs'

import { type ActionOptions, copyActions, getConfiguredAction, holds } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { COMPONENTS, NEXT_ACTION, TRANSLATE_ACTION } from '../contract.js'
import { runAction } from '../run-action.js'
import { nextAction } from './next.js'

type Rule = 'isAccessible' | 'isVisible'

function translateAction(resource: TranslatedResource, own: ActionOptions): ActionOptions {
  /** The app's rule for the view can only take away from its rule for `edit`. */
  const likeEdit = (rule: Rule) => (context: ActionContext) =>
    Boolean(resource.decorate().actions.edit?.is(rule, context.currentAdmin, context.record)) &&
    holds(own[rule], context)
  return {
    actionType: 'record',
    icon: 'Globe',
    component: COMPONENTS.translate,
    handler(request, response, context) {
      if (request.method !== 'get') throw new AppError('Post translations to the edit action.')
      return runAction(resource, 'edit', { request, response, context }, { record: context.record })
    },
    ...own,
    isAccessible: likeEdit('isAccessible'),
    isVisible: (context) => resource.languages.length > 1 && likeEdit('isVisible')(context),
  }
}

export function withTranslateView(options: ResourceOptions, resource: TranslatedResource): ResourceOptions {
  const actions = copyActions(options)
  const own = getConfiguredAction(options, TRANSLATE_ACTION)
  // The app has an action of its own by this name.
  if (own.handler) return options
  actions[TRANSLATE_ACTION] = translateAction(resource, own)
  actions[NEXT_ACTION] = { ...nextAction(resource), ...actions[NEXT_ACTION] }
  return { ...options, actions }
}
