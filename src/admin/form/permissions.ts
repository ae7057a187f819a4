/** The option `canEditLanguage`: asking it, and telling forms what it says. */
import { BaseRecord, type CurrentAdmin, type ParamsType } from 'adminjs'

import { type ActionOptions, aroundAction } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { READ_ONLY_PARAM } from '../contract.js'
import { hasErrors, isForForm, withParams } from '../feature/merge/door.js'
import type { Submission } from '../feature/merge/submission.js'
import { populate } from '../feature/run-action.js'

/** `record` is as it is stored, with its references, or undefined for a new one. */
export async function mayEdit(
  { pluginOptions: { canEditLanguage } }: TranslatedResource,
  currentAdmin: CurrentAdmin | undefined,
  language: string,
  record: BaseRecord | undefined,
): Promise<boolean> {
  return !canEditLanguage || Boolean(await canEditLanguage({ currentAdmin, language, record }))
}

/** AdminJS and the app's hooks change the action's own record, so the rule gets one made of the `stored` values. */
export async function listReadOnlyLanguages(
  resource: TranslatedResource,
  currentAdmin: CurrentAdmin | undefined,
  stored: ReadonlyMap<string, unknown> | undefined,
): Promise<string[]> {
  if (!resource.pluginOptions.canEditLanguage) return []
  const record =
    stored && (await populate(new BaseRecord(Object.fromEntries(stored) as ParamsType, resource)))
  const { languages } = resource
  const allowed = await Promise.all(
    languages.map((language) => mayEdit(resource, currentAdmin, language, record)),
  )
  return languages.filter((_, at) => !allowed[at])
}

/** Adds the read-only languages to each answer that a form is made from. */
export function reportReadOnlyLanguages(resource: TranslatedResource): void {
  if (!resource.pluginOptions.canEditLanguage) return
  for (const action of Object.values(resource.decorate().actions)) {
    aroundAction(action, async (_request, context, proceed) => {
      const answer = await proceed()
      const submission: Submission | undefined = context.translatedSubmission
      if (!submission || !isForForm(answer, context) || hasErrors(answer)) return answer
      const languages = await listReadOnlyLanguages(resource, context.currentAdmin, submission.stored)
      return withParams(answer, { ...answer.record.params, [READ_ONLY_PARAM]: languages.join() })
    })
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
      readOnlyLanguages: await listReadOnlyLanguages(resource, currentAdmin, undefined),
    }),
  }
}
