/**
 * Applies changes by opening each record's form, typing them in and posting it, so that the app's hooks see an
 * ordinary save. The changes travel with the post, and the form's UPDATE tests what they expect.
 */
import { AppError, ForbiddenError, ValidationError } from 'adminjs'

import {
  type Change,
  getAttribute,
  isSameValue,
  type Outcome,
  refuseAsUnknown,
} from '../../content/change.js'
import { describeReason, type MessageOptions, type Report } from '../../content/messages.js'
import type { ContentStore, ContentValue } from '../../content/store.js'
import { warn } from '../../field/errors.js'
import { groupBy } from '../../field/group-by.js'
import { isProblemCode } from '../../field/problem.js'
import type { Row } from '../../field/row.js'
import { SequelizeStore } from '../../sequelize/api.js'
import { toPosted } from '../compat/params.js'
import type { TranslatedResource } from '../context.js'
import { CONFIRM_PARAM } from '../contract.js'
import { TranslatedRecord } from '../record.js'
import { type Caller, populate, runAction, tryAction } from '../run-action.js'

interface FormError {
  type?: string | undefined
  message: string | undefined
  options?: MessageOptions
}

/** Errors by attribute, or a message, if the form has any. */
interface FormAnswer {
  errors?: Record<string, FormError> | undefined
  message?: string | undefined
}

/** A change that a dry run has found valid, with what that run would have stored. */
interface CheckedChange {
  change: Change
  foreseen: Extract<Outcome, { type: 'written' }>
}

const isConfirmation = ({ change, foreseen }: CheckedChange): boolean =>
  isSameValue(change, change.value, foreseen.before)

export async function saveThroughEdit(
  resource: TranslatedResource,
  caller: Caller,
  store: ContentStore,
  changes: readonly Change[],
): Promise<Outcome[]> {
  const outcomes = await store.apply(changes, { dryRun: true })
  const checked = changes.flatMap((change, at) => {
    const foreseen = outcomes[at]
    return foreseen?.type === 'written' ? { change, foreseen, at } : []
  })
  for (const [id, all] of groupBy(checked, ({ change }) => change.id)) {
    for (let pending = all; pending.length > 0;) {
      const answer = await post(resource, caller, id, pending)
      const stored = await readBack(resource, id, pending)
      const blamed = pending.filter(({ change }) => answer.errors?.[getAttribute(change)])
      const judge = (each: CheckedChange): Outcome =>
        findOutcome(each, answer, stored?.[getAttribute(each.change)])
      // Without the values that were refused by name, the others get another try.
      const isRepeated = blamed.length > 0 && pending.every((each) => judge(each).type !== 'written')
      for (const each of isRepeated ? blamed : pending) outcomes[each.at] = judge(each)
      pending = isRepeated ? pending.filter((each) => !blamed.includes(each)) : []
    }
  }
  return outcomes
}

async function post(
  resource: TranslatedResource,
  caller: Caller,
  id: string,
  pending: readonly CheckedChange[],
): Promise<FormAnswer> {
  const [instance] = await resource.load([id], { useMaster: true })
  const record = instance && (await populate(new TranslatedRecord(instance, resource)))
  const form: Row | undefined =
    record && (await tryAction(resource, 'edit', caller, { record }))?.record?.params
  if (!form) return { message: 'You may not edit this record.' }

  const confirmed = pending.filter(isConfirmation).map(({ change }) => getAttribute(change))
  const typed = pending
    .filter((each) => !isConfirmation(each))
    .map(({ change }) => [getAttribute(change), change.value ?? ''])
  const payload = {
    ...toPosted(form),
    ...Object.fromEntries(typed),
    ...(confirmed.length > 0 && { [CONFIRM_PARAM]: confirmed.join() }),
  }
  const state = { changes: pending.map(({ change }) => change) }
  try {
    const answer = await runAction(resource, 'edit', caller, { record, payload, state })
    const message = answer?.notice?.type === 'error' ? answer.notice.message : undefined
    return { errors: answer?.record?.errors, message }
  } catch (error) {
    // AdminJS does not catch what an `after` hook throws.
    if (error instanceof ValidationError)
      return { errors: error.propertyErrors, message: error.baseError?.message }
    if (error instanceof ForbiddenError || error instanceof AppError) return { message: error.baseMessage }
    warn(resource.model.name, `the edit action failed during an import or a job: ${String(error)}`)
    return { message: 'The edit action failed. The cause is in the log of the server.' }
  }
}

/** The app's code may change a text, drop it, or fail after the write, so only the stored record tells what it did. */
async function readBack(
  { model }: TranslatedResource,
  id: string,
  pending: readonly CheckedChange[],
): Promise<Record<string, ContentValue> | undefined> {
  const attributes = pending.map(({ change }) => getAttribute(change))
  // The save may have taken the record out of the model's scope.
  const store = new SequelizeStore(model.unscoped(), { call: { paranoid: false, hooks: false } })
  return (await store.read({ attributes, ids: [id] })).rows[0]?.values
}

function findOutcome(
  checked: CheckedChange,
  { errors = {}, message }: FormAnswer,
  stored: ContentValue | undefined,
): Outcome {
  const { change, foreseen } = checked
  if (!stored) return refuseAsUnknown(change)
  const own = errors[getAttribute(change)]
  if (own?.type === 'conflict') return { type: 'conflict', stored }

  const [other] = Object.values(errors)
  const { expected } = change
  const { state } = stored
  const hasChanged = isConfirmation(checked)
    ? state.isOutdated !== expected.isOutdated ||
      state.isUnreviewed !== expected.isUnreviewed ||
      !(other ?? message)
    : state.value !== expected.value
  // After a refusal, any other text than the change's is a colleague's.
  if (hasChanged && !own && (!other || stored.value === foreseen.after))
    return { ...foreseen, after: stored.value }
  return { type: 'refused', report: describeFormError(own ?? { message: other?.message ?? message }) }
}

/** Without a message, the app's code has dropped the change and not said why. */
function describeFormError({ type, message, options }: FormError): Report {
  if (!message) return describeReason('refused', 'notSaved')
  return { code: isProblemCode(type) ? type : 'refused', message, ...(options && { options }) }
}
