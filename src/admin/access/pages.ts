/** Which translated attributes the app's options put on an admin's pages. */
import type { ActionContext, PageContext } from 'adminjs'

import { getActionSettings } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { listLayoutNames, type PropertySettings, SETTINGS_KEY } from '../contract.js'

export type Page = 'list' | 'show' | 'edit'

/** False only if an action is closed to this admin whatever the record. */
export function isAccessibleForAnyRecord(
  resource: TranslatedResource,
  page: Page,
  context: PageContext,
): boolean {
  const { isAccessible = true } = getActionSettings(resource.decorate().actions[page])
  if (typeof isAccessible !== 'function') return isAccessible
  // A rule that so much as looks at the record cannot be judged without one.
  let needsRecord = false
  const asked = { ...context, resource, action: resource.decorate().actions[page] } as ActionContext
  Object.defineProperty(asked, 'record', { get: () => void (needsRecord = page !== 'list') })
  try {
    return Boolean(isAccessible(asked)) || needsRecord
  } catch (error) {
    if (needsRecord) return true
    throw error
  }
}

export function listAttributesOn(resource: TranslatedResource, page: Page, context: PageContext): string[] {
  if (!isAccessibleForAnyRecord(resource, page, context)) return []
  const decorator = resource.decorate()
  const layout = decorator.actions[page]?.layout(context.currentAdmin)
  const properties =
    page === 'list' ? decorator.getListProperties() : decorator.getProperties({ where: page })
  const names = layout ? listLayoutNames(layout) : properties.map((property) => property.propertyPath)

  return resource.fields.all.flatMap((field) => {
    const settings: PropertySettings = decorator.options.properties?.[field.name]?.custom?.[SETTINGS_KEY]
    const inSection = names.includes(field.name) ? (settings.field?.visible[page] ?? []) : []
    return field.languages
      .filter((language) => inSection.includes(language) || names.includes(field.attribute(language)))
      .map((language) => field.attribute(language))
  })
}
