/** Which records an admin may list, and which of their values the list's hooks mask. */
import { ForbiddenError, type RecordJSON } from 'adminjs'

import type { ContentRow } from '../../content/store.js'
import type { Row } from '../../field/row.js'
import type { Instance, RecordPage } from '../../sequelize/api.js'
import { hasAppCode } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { TranslatedRecord } from '../record.js'
import type { Caller } from '../run-action.js'
import { throughList } from './through-list.js'

export interface ListedRecord {
  record: Instance
  row: ContentRow
  /** As the list would show it. There is none unless the list has hooks, or titles were asked for. */
  title: string | undefined
  isMasked(attribute: string): boolean
}

/** Whether the app has code that can remove records from the list, or change their values. */
export function hasListHooks(resource: TranslatedResource): boolean {
  return hasAppCode(resource.decorate().actions.list, ['handler', 'after'])
}

/** Runs a query within the conditions of this admin's list. Undefined if the list refuses. Its `after` hooks see nothing. */
export async function withinList<Result>(
  resource: TranslatedResource,
  caller: Caller,
  listQuery: Row,
  run: (where: object) => Promise<Result>,
): Promise<Result | undefined> {
  let result: Result | undefined
  const listed = await throughList(
    resource,
    caller,
    async (where) => ((result = await run(where)), []),
    listQuery,
  )
  return listed && result
}

/** Reads a page within the list's conditions, and keeps the records that its `after` hooks leave. */
export async function readThroughList(
  resource: TranslatedResource,
  caller: Caller,
  { listQuery, needsTitles }: { listQuery: Row; needsTitles: boolean },
  read: (where: object, isWhole: boolean) => Promise<RecordPage>,
): Promise<{ records: ListedRecord[]; next: string | undefined }> {
  const isShown = needsTitles || hasListHooks(resource)
  let page: RecordPage | undefined
  let given: Row[] = []
  const listed = await throughList(
    resource,
    caller,
    async (where) => {
      page = await read(where, isShown)
      const records = isShown ? page.records.map(({ record }) => new TranslatedRecord(record, resource)) : []
      given = records.map(({ params }) => ({ ...params }))
      return records
    },
    listQuery,
  )
  // A list that makes its own query does not say what it would allow.
  if (!listed || !page) throw new ForbiddenError('forbiddenError')

  const byId = new Map(listed.map((record): [string, RecordJSON] => [String(record.id), record]))
  const records = page.records.flatMap(({ record, row }, at): ListedRecord | [] => {
    if (!isShown) return { record, row, title: undefined, isMasked: () => false }
    const shown = byId.get(String(record.get(resource.primaryKey())))
    if (!shown) return []
    // A text that a hook has changed counts as masked, because a mask cannot be told from an abbreviation.
    const differs = (value: unknown, name: string): boolean => Boolean(value) && value !== shown.params[name]
    const isMasked = (name: string): boolean => {
      const bare = resource.fields.find(name)?.field.name ?? name
      return differs(record.get(name), name) || differs(given[at]?.[bare], bare)
    }
    return { record, row, title: String(shown.title ?? ''), isMasked }
  })
  return { records, next: page.next }
}
