/** Tells forms what `canEditLanguage`, `canPublishLanguage` and `canEditShared` say. */
import { hasLanguageRules, listLocks, mayEditShared } from '../access/languages.js'
import type { ActionOptions, ActionWrapper } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { READ_ONLY_PARAM, SHARED_LOCK } from '../contract.js'
import { hasErrors, isForForm, withParams } from '../merge/merge-form.js'
import { getState } from '../state.js'

export function hasLocks(resource: TranslatedResource): boolean {
  return hasLanguageRules(resource) || Boolean(resource.pluginOptions.canEditShared)
}

async function listFormLocks(...call: Parameters<typeof listLocks>): Promise<string[]> {
  const locks = await listLocks(...call)
  return (await mayEditShared(...call)) ? locks : [...locks, SHARED_LOCK]
}

/** Adds the locks to each answer that a form is made from. */
export function reportLocks(resource: TranslatedResource): ActionWrapper {
  if (!hasLocks(resource)) return {}
  return {
    async aroundAction(_request, context, proceed) {
      const answer = await proceed()
      const { submission } = getState(context)
      if (!submission || !isForForm(answer, context) || hasErrors(answer)) return answer
      const locks = await listFormLocks(resource, context.currentAdmin, submission.stored)
      return withParams(answer, { ...answer.record.params, [READ_ONLY_PARAM]: locks.join() })
    },
  }
}

/** Answers with what every page load already holds and the admin's own rights, so it needs no rule of access. */
export function describeAction(resource: TranslatedResource): ActionOptions {
  return {
    actionType: 'resource',
    isVisible: false,
    component: false,
    handler: async (_request, _response, { currentAdmin }) => ({
      resource: resource.decorate().toJSON(currentAdmin),
      readOnlyLanguages: await listFormLocks(resource, currentAdmin, undefined),
    }),
  }
}
