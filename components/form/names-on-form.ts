import type { ActionJSON, ResourceJSON } from 'adminjs'

type Layout = ActionJSON['layout']

function listLayoutNames(layout: NonNullable<Layout>): string[] {
  return layout.flatMap((element) => [...element.properties, ...listLayoutNames(element.layoutElements)])
}

/** The properties of a form, in its order. A layout overrules `editProperties`. */
export function listFormNames(resource: ResourceJSON, layout: Layout | undefined): string[] {
  return layout ? listLayoutNames(layout) : resource.editProperties.map((property) => property.propertyPath)
}
