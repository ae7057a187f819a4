import type { ActionJSON, ResourceJSON } from 'adminjs'

import { listLayoutNames } from '../../src/admin/contract.js'

type Layout = ActionJSON['layout']

/** The properties of a form, in its order. A layout overrules `editProperties`. */
export function listFormNames(resource: ResourceJSON, layout: Layout | undefined): string[] {
  return layout ? listLayoutNames(layout) : resource.editProperties.map((property) => property.propertyPath)
}
