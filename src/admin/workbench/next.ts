/** Finds the record that "Save and next" leads to. It follows the primary key, which no translation changes. */
import { ForbiddenError } from 'adminjs'
import { parseValue } from '../../field/value-type.js'
import { exactLanguage } from '../../language/tag.js'
import { attributeType } from '../../sequelize/api.js'
import { WORK_STATUSES, type WorkStatus } from '../../field/status.js'
import { AdminStore } from '../access/store.js'
import type { ActionOptions } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { type NextResponse, TRANSLATE_ACTION } from '../contract.js'
import { type Caller, populate, tryAction } from '../run-action.js'
import { mayEdit } from '../access/languages.js'
import { badQuery } from '../list/refusal.js'
import { TranslatedRecord } from '../record.js'

/** Nearly always the first record will do. Where the app's rules turn many down, the batches grow. */
const FIRST_BATCH = 10

async function mayTranslate(
  resource: TranslatedResource,
  id: string,
  language: string,
  caller: Caller,
): Promise<boolean> {
  const [instance] = await resource.load([id], { useMaster: true })
  if (!instance) return false
  // As in any record action, the app's rules can look at the record's references.
  const record = await populate(new TranslatedRecord(instance, resource))
  const { currentAdmin } = caller.context
  const action = resource.decorate().actions[TRANSLATE_ACTION]
  if (!action?.isAccessible(currentAdmin, record) || !action.isVisible(currentAdmin, record)) return false
  if (!(await mayEdit(resource, currentAdmin, language, record))) return false
  return Boolean(await tryAction(resource, TRANSLATE_ACTION, caller, { record }))
}

async function findNext(
  resource: TranslatedResource,
  { language, statuses }: { language: string; statuses: readonly WorkStatus[] },
  start: string | undefined,
  caller: Caller,
): Promise<string | undefined> {
  const store = new AdminStore(resource, caller)
  const needs = { fields: store.fields, statuses, languages: [language] }
  try {
    for (let after = start, limit = FIRST_BATCH; ; limit *= 4) {
      const { rows, next } = await store.read({ attributes: [], needs, after, limit })
      for (const { id } of rows) if (await mayTranslate(resource, id, language, caller)) return id
      if (next === undefined) return undefined
      after = next
    }
  } catch (error) {
    // An admin who may not list has no record to go on to.
    if (error instanceof ForbiddenError) return undefined
    throw error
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
      const next = await findNext(resource, { language, statuses }, after?.toString(), caller)
      if (next !== undefined || after === undefined) return { next }
      return { first: await findNext(resource, { language, statuses }, undefined, caller) }
    },
  }
}
