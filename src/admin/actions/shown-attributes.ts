/** Which texts the app's options put on an admin's pages. Nothing here reads a record. */
import type { ActionContext, ActionJSON, PageContext } from 'adminjs'

import { type ActionOptions, actionsOf } from '../feature/action-options.js'
import { type PropertySettings, SETTINGS_KEY } from '../feature/contract.js'
import type { TranslatedResource } from '../resource.js'

type Page = 'list' | 'show' | 'edit'

/** What the app and its features have set for an action. */
export function optionsOf(resource: TranslatedResource, page: Page): ActionOptions {
  return actionsOf(resource.decorate().options)[page] ?? {}
}

/** False only if an action is closed to this admin whatever the record. */
export function mayOpenSome(resource: TranslatedResource, page: Page, context: PageContext): boolean {
  const { isAccessible = true } = optionsOf(resource, page)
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

function namesIn(layout: NonNullable<ActionJSON['layout']>): string[] {
  return layout.flatMap((element) => [...element.properties, ...namesIn(element.layoutElements)])
}

/** The attributes of text and HTML fields that a page has for this admin. */
export function attributesOn(resource: TranslatedResource, page: Page, context: PageContext): string[] {
  if (!mayOpenSome(resource, page, context)) return []
  const decorator = resource.decorate()
  const layout = decorator.actions[page]?.layout(context.currentAdmin)
  const properties =
    page === 'list' ? decorator.getListProperties() : decorator.getProperties({ where: page })
  const names = layout ? namesIn(layout) : properties.map((property) => property.propertyPath)

  return resource.fields.all
    .filter((field) => field.isProse)
    .flatMap((field) => {
      const settings: PropertySettings = decorator.options.properties?.[field.name]?.custom?.[SETTINGS_KEY]
      const inSection = names.includes(field.name) ? (settings.field?.visible[page] ?? []) : []
      return field.languages
        .filter((language) => inSection.includes(language) || names.includes(field.attribute(language)))
        .map((language) => field.attribute(language))
    })
}
