/** What an admin may write: the options `canEditLanguage`, `canPublishLanguage` and `canEditShared`. */
import { BaseRecord, type CurrentAdmin, type ParamsType } from 'adminjs'

import type { TranslatedResource } from '../context.js'
import { populate } from '../run-action.js'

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

/** A record's values by attribute, or undefined for a new one. */
type Stored = ReadonlyMap<string, unknown> | undefined

/** AdminJS and the app's hooks change the action's own record, so the rules get one made of the stored values. */
async function buildRecord(resource: TranslatedResource, stored: Stored): Promise<BaseRecord | undefined> {
  return stored && populate(new BaseRecord(Object.fromEntries(stored) as ParamsType, resource))
}

export async function mayEditShared(
  resource: TranslatedResource,
  currentAdmin: CurrentAdmin | undefined,
  stored: Stored,
): Promise<boolean> {
  const { canEditShared } = resource.pluginOptions
  if (!canEditShared) return true
  return Boolean(await canEditShared({ currentAdmin, record: await buildRecord(resource, stored) }))
}

/** The languages that an admin may not edit, and the attributes of the flags that they may not change. */
export async function listLocks(
  resource: TranslatedResource,
  currentAdmin: CurrentAdmin | undefined,
  stored: Stored,
): Promise<string[]> {
  if (!hasLanguageRules(resource)) return []
  const record = await buildRecord(resource, stored)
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

/** The same as attributes: every field's language that may not be edited, and the flags that may not be changed. */
export async function listLockedAttributes(...call: Parameters<typeof listLocks>): Promise<string[]> {
  const locks = await listLocks(...call)
  return call[0].fields.all.flatMap((field) =>
    field.languages
      .filter((language) => locks.includes(field.isPublishing ? field.attribute(language) : language))
      .map((language) => field.attribute(language)),
  )
}
