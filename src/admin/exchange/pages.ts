/** Which texts an admin's pages show. */
import type { ActionContext, PageContext } from 'adminjs'
import type { Row } from '../../field/row.js'
import type { Instance } from '../../sequelize/api.js'
import type { ReadRule } from '../../workflow/subject.js'
import { getActionSettings, hasAppCode } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { listLayoutNames, type PropertySettings, SETTINGS_KEY } from '../contract.js'
import { type Caller, populate, tryAction } from '../feature/run-action.js'
import { TranslatedRecord } from '../record.js'

export type Page = 'list' | 'show' | 'edit'

/** False only if an action is closed to this admin whatever the record. */
export function mayOpenSome(resource: TranslatedResource, page: Page, context: PageContext): boolean {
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

/** The attributes of some fields, by default text and HTML, that the app's options put on a page for this admin. */
export function listAttributesOn(
  resource: TranslatedResource,
  page: Page,
  context: PageContext,
  fields = resource.fields.all.filter((field) => field.isProse),
): string[] {
  if (!mayOpenSome(resource, page, context)) return []
  const decorator = resource.decorate()
  const layout = decorator.actions[page]?.layout(context.currentAdmin)
  const properties =
    page === 'list' ? decorator.getListProperties() : decorator.getProperties({ where: page })
  const names = layout ? listLayoutNames(layout) : properties.map((property) => property.propertyPath)

  return fields.flatMap((field) => {
    const settings: PropertySettings = decorator.options.properties?.[field.name]?.custom?.[SETTINGS_KEY]
    const inSection = names.includes(field.name) ? (settings.field?.visible[page] ?? []) : []
    return field.languages
      .filter((language) => inSection.includes(language) || names.includes(field.attribute(language)))
      .map((language) => field.attribute(language))
  })
}

/** Those of a page's attributes that it shows of one record as they are stored. None if it does not open. */
export async function listShownOn(
  resource: TranslatedResource,
  page: Exclude<Page, 'list'>,
  caller: Caller,
  instance: Instance,
  names: readonly string[],
): Promise<readonly string[]> {
  const action = resource.decorate().actions[page]
  const dependsOnRecord = hasAppCode(action) || typeof getActionSettings(action).isAccessible === 'function'
  if (names.length === 0 || !dependsOnRecord) return names

  const record = await populate(new TranslatedRecord(instance, resource))
  const shown: Row | undefined = (await tryAction(resource, page, caller, { record }))?.record?.params
  const isIntact = (name = ''): boolean => shown !== undefined && shown[name] === record.params[name]
  return names.filter((name) => isIntact(name) && isIntact(resource.fields.find(name)?.field.name))
}

/** What the list does not show of a record has to be on its show page or its form. */
export function createReadRule(
  resource: TranslatedResource,
  caller: Caller,
  wanted: readonly string[],
): ReadRule {
  const [listed = [], ...onPages] = (['list', 'show', 'edit'] as const).map((page) =>
    listAttributesOn(resource, page, caller.context).filter((name) => wanted.includes(name)),
  )
  return async (record) => {
    const readable = new Set(listed)
    for (const [at, page] of (['show', 'edit'] as const).entries()) {
      const lacking = (onPages[at] ?? []).filter((name) => !readable.has(name))
      for (const name of await listShownOn(resource, page, caller, record, lacking)) readable.add(name)
    }
    return readable
  }
}
