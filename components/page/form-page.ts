/** The resource and action that AdminJS's own form and show page are given, in place of the real ones. */
import type { ActionJSON, BasePropertyJSON, PropertyJSON, ResourceJSON } from 'adminjs'

import { COMPONENTS, SETTINGS_KEY } from '../../src/admin/contract.js'
import { listFormNames } from '../form/names-on-form.js'
import { getSettings } from '../settings.js'
import { canSuggest } from '../suggest/use-suggest.js'

export interface Page {
  resource: ResourceJSON
  action: ActionJSON
}

/** AdminJS's pages have no slots but their properties, so a component goes in as one. */
function withComponent(
  { resource, action }: Page,
  component: string,
  side: 'first' | 'last',
  custom: Record<string, unknown> = {},
): Page {
  const names = { name: component, propertyPath: component, label: component }
  const components = { edit: component, show: component }
  const property = { ...resource.titleProperty, ...names, components, custom }
  const add = <Item>(items: Item[], item: Item): Item[] =>
    side === 'first' ? [item, ...items] : [...items, item]
  const element = { properties: [component], props: {}, layoutElements: [], component: 'Box' }
  return {
    resource: {
      ...resource,
      properties: { ...resource.properties, [component]: property },
      editProperties: add(resource.editProperties, property),
      showProperties: add(resource.showProperties, property),
    },
    action: { ...action, layout: action.layout && add(action.layout, element) },
  }
}

/** An untranslated input can have a conflict too, which AdminJS's editors have no way to show. */
function addErrorFrame(property: BasePropertyJSON): BasePropertyJSON {
  const { field, value } = getSettings(property)
  if (field || value) return property
  const frame: PropertyJSON = {
    ...property,
    // Its own path keeps AdminJS's `data-css` and `data-testid` for the input from appearing twice.
    path: `${property.propertyPath}-frame`,
    components: { ...property.components, edit: COMPONENTS.untranslatedEdit },
    custom: { ...property.custom, [SETTINGS_KEY]: { components: property.components } },
  }
  return frame
}

/** A form in which every error has a place, below the button for suggestions if there are any. */
export function toFormPage({ resource, action }: Page): Page {
  const onForm = listFormNames(resource, action.layout)
  const properties = Object.entries(resource.properties).map(([name, property]) => [
    name,
    // A layout takes its properties from here; so do components, which must find the real ones.
    action.layout && onForm.includes(name) ? addErrorFrame(property) : property,
  ])
  const withFrames: ResourceJSON = {
    ...resource,
    properties: Object.fromEntries(properties),
    editProperties: resource.editProperties.map(addErrorFrame),
  }
  const page = withComponent({ resource: withFrames, action }, COMPONENTS.hiddenErrors, 'last', { onForm })
  return canSuggest(resource) ? withComponent(page, COMPONENTS.suggestBar, 'first', { onForm }) : page
}

/** In a drawer the page draws its own heading, and the switcher belongs below that. */
export function withSwitcher(page: Page): Page {
  return withComponent(page, COMPONENTS.switcher, 'first')
}
