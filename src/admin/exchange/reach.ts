/** How much of a resource one admin may read, for the actions that work on all of it at once. */
import { type BaseRecord, flat, ForbiddenError } from 'adminjs'
import { Op } from 'sequelize'

import type { Row } from '../../field/row.js'
import type { Instance } from '../../sequelize/api.js'
import { type Gate, type GatedRecord, prepareBatches } from '../../workflow/batches.js'
import { Subject } from '../../workflow/subject.js'
import { hasAppCode } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import type { Caller } from '../feature/run-action.js'
import { throughList } from '../list/through-list.js'
import { TranslatedRecord } from '../record.js'
import { createReadRule, listAttributesOn } from './pages.js'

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

/** The part of a request's query that the list is to get. */
export function readListAddress(query: Row = {}): Row {
  const { filters = {}, lang } = flat.unflatten<object, { filters?: object; lang?: string }>(query)
  return { ...(Object.keys(filters).length > 0 && flat.flatten<object, object>({ filters })), lang }
}

function listAttributesOnPages(resource: TranslatedResource, { context }: Caller): string[] {
  return [
    ...new Set(
      (['list', 'show', 'edit'] as const).flatMap((page) => listAttributesOn(resource, page, context)),
    ),
  ]
}

interface Listed {
  record: Instance
  /** The attributes that the list's hooks have masked, or undefined if they have removed the record. */
  masked: string[] | undefined
}

/** Fetches records within the list's conditions, and lets its `after` hooks see them. */
export async function fetchThroughList(
  resource: TranslatedResource,
  caller: Caller,
  address: Row,
  fetch: (where: object) => Promise<Instance[]>,
): Promise<{ conditions: object; batch: Listed[] }> {
  const attributes = listAttributesOnPages(resource, caller)
  let conditions: object | undefined
  let instances: Instance[] = []
  let given: Row[] = []
  const query = async (where: object): Promise<BaseRecord[]> => {
    instances = await fetch((conditions = where))
    const records = hasListHooks(resource)
      ? instances.map((instance) => new TranslatedRecord(instance, resource))
      : []
    given = records.map(({ params }) => ({ ...params }))
    return records
  }
  const listed = await throughList(resource, caller, query, address)
  // A list that makes its own query does not say what it would allow.
  if (!listed || !conditions) throw new ForbiddenError('forbiddenError')

  const byId = new Map(listed.map((record) => [String(record.id), record]))
  const batch = instances.map((record, at): Listed => {
    if (!hasListHooks(resource)) return { record, masked: [] }
    const { params } = byId.get(String(record.get(resource.primaryKey()))) ?? {}
    const isMasked = (name: string): boolean =>
      isHidden(name, resource.fields.find(name)?.field.name ?? name, record, given[at] ?? {}, params ?? {})
    return { record, masked: params && attributes.filter(isMasked) }
  })
  return { conditions, batch }
}

function hasListHooks(resource: TranslatedResource): boolean {
  return hasAppCode(resource.decorate().actions.list, ['handler', 'after'])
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
  const attributes = new Set(listAttributesOnPages(resource, caller))
  const hasHooks = hasListHooks(resource)
  const subject = new Subject(resource.model)
  const kept: unknown[] = []
  const removed: unknown[] = []

  for (let last: unknown; ;) {
    const { conditions, batch } = await fetchThroughList(resource, caller, address, async (where) =>
      hasHooks ? prepareBatches(subject, { conditions: [where], limit: BATCH, call: {} })(last) : [],
    )
    if (!hasHooks) return { where: { [Op.and]: [conditions] }, attributes }
    for (const { record, masked } of batch) {
      last = record.get(subject.key)
      ;(masked ? kept : removed).push(last)
      for (const name of masked ?? []) attributes.delete(name)
    }
    if (batch.length < BATCH) {
      // The shorter of the two lists. A record that was added since has not been through the hooks.
      const ids = kept.length <= removed.length ? { [Op.in]: kept } : { [Op.notIn]: removed, [Op.lte]: last }
      return { where: { [Op.and]: [conditions, { [subject.key]: ids }] }, attributes }
    }
  }
}

/** Lets a job read only the texts that this admin could find in the list, and read on one of the pages. */
export function createGate(resource: TranslatedResource, caller: Caller, address: Row = {}): Gate {
  const readRule = createReadRule(resource, caller, listAttributesOnPages(resource, caller))
  return async (fetch) => {
    const gated: GatedRecord[] = []
    for (const { record, masked } of (await fetchThroughList(resource, caller, address, fetch)).batch) {
      const readable = masked && (await readRule(record))
      gated.push({ record, canRead: (name) => Boolean(readable?.has(name) && !masked?.includes(name)) })
    }
    return gated
  }
}
