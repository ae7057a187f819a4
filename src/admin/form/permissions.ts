/** The options `canEditLanguage` and `canPublishLanguage`: asking them, and telling forms what they say. */
import { BaseRecord, type CurrentAdmin, type ParamsType } from 'adminjs'
import type { ModelField } from '../../sequelize/api.js'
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

export function hasLanguageRules({ pluginOptions }: TranslatedResource): boolean {
  return Boolean(pluginOptions.canEditLanguage ?? pluginOptions.canPublishLanguage)
}

/**
 * The languages that an admin may not edit, and the attributes of the flags that they may not change. AdminJS and the
 * app's hooks change the action's own record, so the rules get one made of the `stored` values.
 */
export async function listLocks(
  resource: TranslatedResource,
  currentAdmin: CurrentAdmin | undefined,
  stored: ReadonlyMap<string, unknown> | undefined,
): Promise<string[]> {
  if (!hasLanguageRules(resource)) return []
  const record =
    stored && (await populate(new BaseRecord(Object.fromEntries(stored) as ParamsType, resource)))
  const { fields, pluginOptions } = resource
  const locks = resource.languages.map(async (language) => {
    const canEdit = await mayEdit(resource, currentAdmin, language, record)
    const flag = fields.publishing?.attribute(language)
    const { canPublishLanguage = () => canEdit } = pluginOptions
    const isFlagLocked = flag && !(await canPublishLanguage({ currentAdmin, language, record }))
    return [...(canEdit ? [] : [language]), ...(isFlagLocked ? [flag] : [])]
  })
  return (await Promise.all(locks)).flat()
}

/** Whether the result of `listLocks` keeps one language of a field from being changed. */
export function isLocked(locks: readonly string[], field: ModelField, language: string): boolean {
  return locks.includes(field.isPublishing ? field.attribute(language) : language)
}

/** Adds the locks to each answer that a form is made from. */
export function reportLocks(resource: TranslatedResource): void {
  if (!hasLanguageRules(resource)) return
  for (const action of Object.values(resource.decorate().actions)) {
    aroundAction(action, async (_request, context, proceed) => {
      const answer = await proceed()
      const submission: Submission | undefined = context.translatedSubmission
      if (!submission || !isForForm(answer, context) || hasErrors(answer)) return answer
      const locks = await listLocks(resource, context.currentAdmin, submission.stored)
      return withParams(answer, { ...answer.record.params, [READ_ONLY_PARAM]: locks.join() })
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
      readOnlyLanguages: await listLocks(resource, currentAdmin, undefined),
    }),
  }
}
