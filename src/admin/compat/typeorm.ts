import type { BaseResource } from 'adminjs'

import { wrap } from '../../wrap.js'

interface Entity {
  save(): Promise<unknown>
}

interface TypeormResource {
  validateAndSave(entity: Entity): Promise<void>
}

/**
 * @adminjs/typeorm reports success after any error of a save but a failed query, and files most failed queries
 * under the input "undefined". This makes it throw the original error. It does nothing on another adapter.
 */
export function revealTypeormErrors(resource: BaseResource): void {
  if (!('validateAndSave' in resource)) return
  wrap(resource as TypeormResource, 'validateAndSave', (inner) => async (entity) => {
    let saving: Promise<unknown> | undefined
    wrap(entity, 'save', (save) => () => (saving = save.call(entity)))
    try {
      await inner.call(resource, entity)
    } finally {
      // If the save has failed, its error takes the place of whatever the adapter has made of it.
      await saving
    }
  })
}
