/** Finds the record that "Save and next" leads to. It follows the primary key, which no translation changes. */
import { type BaseRecord, populator } from 'adminjs'
import { parseValue } from '../../field/value-type.js'
import { exactLanguage } from '../../language/tag.js'
import { attributeType } from '../../sequelize/api.js'
import { prepareBatches } from '../../workflow/batches.js'
import { WORK_STATUSES, type WorkStatus } from '../../field/status.js'
import { whereStatus } from '../../workflow/status.js'
import type { ActionOptions } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { type NextResponse, TRANSLATE_ACTION } from '../contract.js'
import { type Caller, tryAction } from '../feature/run-action.js'
import { mayEdit } from '../form/permissions.js'
import { badQuery } from '../list/refusal.js'
import { throughList } from '../list/through-list.js'
import { TranslatedRecord } from '../record.js'

/** Nearly always the first record will do. Where the app's rules turn many down, the batches grow. */
const FIRST_BATCH = 10
const LARGEST_BATCH = 500

async function mayTranslate(
  resource: TranslatedResource,
  record: BaseRecord,
  language: string,
  caller: Caller,
): Promise<boolean> {
  const { currentAdmin } = caller.context
  const action = resource.decorate().actions[TRANSLATE_ACTION]
  if (!action?.isAccessible(currentAdmin, record) || !action.isVisible(currentAdmin, record)) return false
  if (!(await mayEdit(resource, currentAdmin, language, record))) return false
  return Boolean(await tryAction(resource, TRANSLATE_ACTION, caller, { record }))
}

async function findNext(
  resource: TranslatedResource,
  { language, statuses }: { language: string; statuses: readonly WorkStatus[] },
  start: unknown,
  caller: Caller,
): Promise<string | undefined> {
  const table = { model: resource.model, key: resource.primaryKey() }
  const needsWork = whereStatus(resource.fields, statuses, language)
  // A replica may not have the save that came just before.
  const call = { useMaster: true }
  for (let after = start, limit = FIRST_BATCH; ; limit = Math.min(limit * 4, LARGEST_BATCH)) {
    let batch: BaseRecord[] = []
    const listed = await throughList(resource, caller, async (where) => {
      const found = await prepareBatches(table, { conditions: [where, needsWork], limit, call })(after)
      batch = found.map((instance) => new TranslatedRecord(instance, resource))
      // The list's hooks may mask the records that they are given.
      return found.map((instance) => new TranslatedRecord(instance, resource))
    })
    const ids = new Set(listed?.map(({ id }) => String(id)))
    // As in any record action, the app's rules can look at the record's references.
    for (const record of await populator(batch.filter((each) => ids.has(String(each.id()))))) {
      if (await mayTranslate(resource, record, language, caller)) return String(record.id())
    }
    if (!listed || batch.length < limit) return undefined
    after = batch.at(-1)?.id()
  }
}

export function nextAction(resource: TranslatedResource): ActionOptions {
  return {
    actionType: 'resource',
    isVisible: false,
    component: false,
    async handler(request, response, context): Promise<NextResponse> {
      const { to, only, after: given } = request.query ?? {}
      const language = exactLanguage(String(to), resource.languages)
      if (!language) throw badQuery('filter', 'to', { code: 'notChoice' })
      const key = attributeType(resource.fields, resource.primaryKey())
      const { value: after, problem } = given === undefined ? {} : parseValue(key, given)
      if (problem) throw badQuery('filter', 'after', problem)

      const statuses = WORK_STATUSES.filter((status) => only === undefined || status === only)
      if (statuses.length === 0) throw badQuery('filter', 'only', { code: 'notChoice' })

      const caller = { request, response, context }
      const next = await findNext(resource, { language, statuses }, after, caller)
      if (next !== undefined || after === undefined) return { next }
      return { first: await findNext(resource, { language, statuses }, undefined, caller) }
    },
  }
}
