import type { ActionJSON, ResourceJSON } from 'adminjs'

type Layout = ActionJSON['layout']

function namesIn(layout: NonNullable<Layout>): string[] {
  return layout.flatMap((element) => [...element.properties, ...namesIn(element.layoutElements)])
}

/** The properties of a form, in its order. A layout overrules `editProperties`. */
export function namesOnForm(resource: ResourceJSON, layout: Layout | undefined): string[] {
  return layout ? namesIn(layout) : resource.editProperties.map((property) => property.propertyPath)
}
