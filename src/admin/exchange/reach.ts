/** How much of a resource one admin may read, for the actions that work on all of it at once. */
import { ForbiddenError } from 'adminjs'
import { Op } from 'sequelize'

import type { Row } from '../../field/row.js'
import type { Instance } from '../../sequelize/api.js'
import { hasAppCode } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import type { Caller } from '../feature/run-action.js'
import { throughList } from '../list/through-list.js'
import { TranslatedRecord } from '../record.js'
import { listAttributesOn } from './pages.js'

/** The largest page that AdminJS's list gives to a hook. */
const BATCH = 500

export interface Reach {
  where: { [Op.and]: object[] }
  /** Those of text and HTML fields. */
  attributes: Set<string>
}

/** A text that a hook has changed counts as hidden: a mask cannot be told from an abbreviation. */
function isHidden(name: string, bare: string, stored: Instance, given: Row, listed: Row): boolean {
  const differs = (value: unknown, shown: unknown): boolean => Boolean(value) && value !== shown
  return differs(stored.get(name), listed[name]) || differs(given[bare], listed[bare])
}

/**
 * Only running the list's `after` hooks tells what they remove, so where there are some, every record goes
 * through them. An attribute that is hidden in one record is out of reach in all.
 */
export async function findReach(
  resource: TranslatedResource,
  caller: Caller,
  address: Row = {},
): Promise<Reach> {
  const pages = ['list', 'show', 'edit'] as const
  const attributes = new Set(pages.flatMap((page) => listAttributesOn(resource, page, caller.context)))
  const hasHooks = hasAppCode(resource.decorate().actions.list, ['handler', 'after'])
  const key = resource.primaryKey()
  const kept: unknown[] = []
  const removed: unknown[] = []

  for (let last: unknown; ;) {
    let conditions: object | undefined
    let batch: Instance[] = []
    let given: Row[] = []
    const listed = await throughList(
      resource,
      caller,
      async (where) => {
        conditions = where
        const rest = last === undefined ? {} : { [key]: { [Op.gt]: last } }
        batch = await resource.model.findAll({
          where: { [Op.and]: [where, rest] },
          order: [[key, 'ASC']],
          limit: BATCH,
        })
        const records = batch.map((instance) => new TranslatedRecord(instance, resource))
        given = records.map(({ params }) => ({ ...params }))
        return records
      },
      address,
    )
    // A list that makes its own query does not say what it would allow.
    if (!listed || !conditions) throw new ForbiddenError('forbiddenError')

    const byId = new Map(listed.map((record) => [String(record.id), record]))
    for (const [at, instance] of batch.entries()) {
      last = instance.get(key)
      const record = byId.get(String(last))
      ;(record ? kept : removed).push(last)
      for (const name of attributes) {
        const bare = resource.fields.find(name)?.field.name ?? name
        if (record && isHidden(name, bare, instance, given[at] ?? {}, record.params)) attributes.delete(name)
      }
    }

    if (!hasHooks) return { where: { [Op.and]: [conditions] }, attributes }
    if (batch.length < BATCH) {
      // The shorter of the two lists. A record that was added since has not been through the hooks.
      const ids = kept.length <= removed.length ? { [Op.in]: kept } : { [Op.notIn]: removed, [Op.lte]: last }
      return { where: { [Op.and]: [conditions, { [key]: ids }] }, attributes }
    }
  }
}
