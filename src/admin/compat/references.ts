import type { ActionContext, BaseRecord, BaseResource } from 'adminjs'

import { wrap } from '../../wrap.js'

interface Batch {
  ids: (string | number)[]
  records: Promise<BaseRecord[]>
}

/**
 * AdminJS fetches references with a query per property, and a translated reference has a property per
 * language. This makes one query of those that an action starts together.
 */
export function fetchTogether(resource: BaseResource): void {
  const batches = new WeakMap<ActionContext, Batch>()
  wrap(resource, 'findMany', (inner) => async (ids, context) => {
    if (!context) return inner.call(resource, ids, context)
    let batch = batches.get(context)
    if (!batch) {
      const all: Batch['ids'] = []
      const records = Promise.resolve().then(() => {
        batches.delete(context)
        return inner.call(resource, [...new Set(all)], context)
      })
      batches.set(context, (batch = { ids: all, records }))
    }
    for (const id of ids) batch.ids.push(id)
    const records = await batch.records
    if (batch.ids.length === ids.length) return records
    const wanted = new Set(ids.map(String))
    return records.filter((record) => wanted.has(String(record.id())))
  })
}
