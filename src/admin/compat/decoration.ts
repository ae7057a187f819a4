/**
 * A feature is given neither its resource nor the app's own options, which are merged over its own later.
 * This lets one finish its work when both are known, which is still inside `new AdminJS()`.
 */
import type { AdminJS, BaseResource, FeatureType, ResourceOptions } from 'adminjs'

type Finish = (resource: BaseResource, options: ResourceOptions, admin: AdminJS) => ResourceOptions

/** A symbol survives AdminJS's merging of options, and never reaches the browser. */
const FINISH = Symbol('translated-fields.finish')
type MarkedOptions = ResourceOptions & { [FINISH]?: readonly Finish[] }

interface Construction {
  replacements: [BaseResource, BaseResource][]
  listeners: ((resources: BaseResource[]) => void)[]
}

const constructions = new WeakMap<AdminJS, Construction>()

function finishResource(admin: AdminJS, resource: BaseResource): void {
  const { [FINISH]: steps = [], ...options }: MarkedOptions = resource.decorate().options
  if (steps.length === 0) return
  const finished = steps.reduce<ResourceOptions>((merged, finish) => finish(resource, merged, admin), options)
  resource.assignDecorator(admin, finished)
}

/** The constructor assigns `resources` once they are all decorated; the property is then ordinary again. */
function watchResources(admin: AdminJS): Construction {
  const known = constructions.get(admin)
  if (known) return known
  const construction: Construction = { replacements: [], listeners: [] }
  constructions.set(admin, construction)
  const before = admin.resources
  Object.defineProperty(admin, 'resources', {
    configurable: true,
    enumerable: true,
    get: (): BaseResource[] => before,
    set(resources: BaseResource[]): void {
      Object.defineProperty(admin, 'resources', { value: resources, writable: true })
      for (const [given, replacement] of construction.replacements.toReversed())
        resources[resources.lastIndexOf(given)] = replacement
      for (const resource of resources) finishResource(admin, resource)
      for (const listener of construction.listeners) listener(resources)
    },
  })
  return construction
}

/** Puts another object in the place of the resource that an admin under construction is decorating now. */
export function replaceResource(admin: AdminJS, given: BaseResource, replacement: BaseResource): void {
  watchResources(admin).replacements.push([given, replacement])
}

/** Calls back when all resources of an admin that is being constructed have their final options. */
export function onceDecorated(admin: AdminJS, listener: (resources: BaseResource[]) => void): void {
  watchResources(admin).listeners.push(listener)
}

/** A feature that turns its resource's fully merged options into the final ones. */
export function finishingFeature(finish: Finish): FeatureType {
  return (admin: AdminJS, options: MarkedOptions): MarkedOptions => {
    watchResources(admin)
    return { ...options, [FINISH]: [...(options[FINISH] ?? []), finish] }
  }
}
