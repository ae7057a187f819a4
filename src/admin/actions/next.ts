/** Finds the record that "Save and next" leads to. */
import { type Action, type ActionResponse, type BaseRecord, populator } from 'adminjs'

import { parseValue } from '../../field/value-type.js'
import { exactLanguage } from '../../language/tag.js'
import { nextToTranslate } from '../../workflow/next.js'
import { attributeType } from '../../sequelize/fields/attribute-type.js'
import { type NextResponse, TRANSLATE_ACTION } from '../feature/contract.js'
import { badQuery } from '../query/refusal.js'
import { recordOf } from '../record.js'
import type { TranslatedResource } from '../resource.js'
import { openForm } from './open-form.js'
import { type Caller, throughList, unlessRefused } from './through-list.js'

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
  if (!(await resource.mayEdit(currentAdmin, language, record))) return false
  return Boolean(await unlessRefused(openForm(resource, record, caller, TRANSLATE_ACTION)))
}

async function firstAfter(
  resource: TranslatedResource,
  language: string,
  start: unknown,
  caller: Caller,
): Promise<string | undefined> {
  const key = resource.primaryKey()
  for (let after = start, limit = FIRST_BATCH; ; limit = Math.min(limit * 4, LARGEST_BATCH)) {
    let batch: BaseRecord[] = []
    const listed = await throughList(resource, caller, async (where) => {
      const found = await nextToTranslate(resource.fields, where, { language, key, after, limit })
      batch = found.map((instance) => recordOf(resource, instance))
      // The list's hooks may mask the records that they are given.
      return found.map((instance) => recordOf(resource, instance))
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

export function nextAction(resource: TranslatedResource): Partial<Action<ActionResponse>> {
  return {
    actionType: 'resource',
    isVisible: false,
    component: false,
    async handler(request, response, context): Promise<NextResponse> {
      const { to, after: given } = request.query ?? {}
      const language = exactLanguage(String(to), resource.languages)
      if (!language) throw badQuery('filter', 'to', { code: 'notChoice' })
      const key = attributeType(resource.fields, resource.primaryKey())
      const { value: after, problem } = given === undefined ? {} : parseValue(key, given)
      if (problem) throw badQuery('filter', 'after', problem)

      const caller = { request, response, context }
      const next = await firstAfter(resource, language, after, caller)
      if (next !== undefined || after === undefined) return { next }
      return { first: await firstAfter(resource, language, undefined, caller) }
    },
  }
}
