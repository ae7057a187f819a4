/** The save of a form: it writes what its editor changed and what the app's hooks set, and nothing else. */
import type { ActionContext, ParamsType } from 'adminjs'
import { getAttribute } from '../../content/change.js'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import { isAutomatic, isStored, saveConditionally } from '../../sequelize/api.js'
import type { TranslatedResource } from '../context.js'
import { getDigest } from '../merge/revision.js'
import type { FormChange, Submission } from '../merge/submission.js'
import { toValues } from '../record.js'
import { getState } from '../state.js'
import { PendingSave } from './pending-save.js'
import { loadForWrite, loadSaved, waitWhileBusy } from './load.js'
import { type Plan, planWrite } from './plan.js'
import { getSourcesSeen } from './sources-seen.js'

function planSave(
  resource: TranslatedResource,
  submission: Submission,
  params: Row,
  context: ActionContext | undefined,
): Promise<Plan> {
  const { record, stored, confirmed } = submission
  const changes = submission.listChanges(params)
  return planWrite(resource, { context, params, changes, confirmed, stored: record && stored })
}

export async function createFromForm(
  resource: TranslatedResource,
  submission: Submission,
  params: Row,
  context: ActionContext | undefined,
): Promise<ParamsType> {
  const plan = await planSave(resource, submission, params, context)
  const pending = new PendingSave(resource, resource.model.build({}), plan)
  for (const [name, change] of plan.changes) {
    if (plan.locked.has(name)) {
      const isUnsetFlag = resource.fields.find(name)?.field.isPublishing && String(change.value) === 'false'
      if (!isMissing(change.value) && !isUnsetFlag) pending.refuse(name, { code: 'readOnly' })
    }
    // An input that was typed in and emptied again leaves its default alone.
    else if (change.value !== '' || !resource.fields.find(name)) pending.set(name, change)
  }
  try {
    await pending.throwIfRefused()
    await pending.record.save(waitWhileBusy(resource))
  } catch (error) {
    throw await pending.explain(error)
  }
  return pending.record.toJSON() as ParamsType
}

export async function updateFromForm(
  resource: TranslatedResource,
  submission: Submission,
  params: Row,
  context: ActionContext | undefined,
): Promise<ParamsType> {
  const { model, fields } = resource
  const id = submission.record?.id()
  const plan = await planSave(resource, submission, params, context)
  const canConflict = [...plan.changes]
    .filter(([name, { isEdited }]) => isEdited && submission.base.has(name) && isStored(model, name))
    .map(([name]) => name)

  const { changes = [] } = getState(context)

  let pending: PendingSave | undefined
  try {
    await saveConditionally(
      model,
      {
        judged: [...canConflict, ...plan.confirmed],
        changes,
        load: (expressions) => loadForWrite(resource, id, expressions),
        fill(record, conflicts) {
          pending = new PendingSave(resource, record, plan)
          for (const change of conflicts) pending.refuse(getAttribute(change), { code: 'conflict' })
          return fillPendingSave(pending, plan, submission)
        },
        getSourcesSeen: (record) => getSourcesSeen(fields, record, plan, submission),
      },
      waitWhileBusy(resource, changes.length > 0),
    )
  } catch (error) {
    throw pending ? await pending.explain(error) : error
  }
  return toValues(await loadSaved(resource, id))
}

async function fillPendingSave(pending: PendingSave, plan: Plan, submission: Submission): Promise<void> {
  const { record } = pending
  const model = record.constructor
  const current = record.toJSON()
  const repeatsStored = (name: string, { value }: FormChange): boolean =>
    name in current && getDigest(current[name]) === getDigest(value)

  const changes = new Map([...plan.changes].filter(([name]) => !isAutomatic(model, name)))
  const fixed = [...changes].filter(
    ([name]) => plan.locked.has(name) || model.primaryKeyAttributes.includes(name),
  )
  // To accept a locked value because it is the stored one would confirm a guess at a masked text.
  const guesses = fixed
    .filter(([name, { isEdited }]) => isEdited && plan.locked.has(name))
    .map(([name]) => name)
  const shown = await submission.listShown(guesses, current)
  for (const [name, change] of fixed) {
    const isMasked = guesses.includes(name) && !shown.includes(name)
    if (isMasked || !repeatsStored(name, change)) pending.refuse(name, { code: 'readOnly' })
    changes.delete(name)
  }

  Object.assign(pending.errors, await submission.findConflicts(changes, current, plan.confirmed))
  for (const [name, change] of changes) {
    // A form turns every value into text, so one that only looks like the stored one must not replace it.
    if (!pending.errors[name] && !(change.isTyped && repeatsStored(name, change))) pending.set(name, change)
  }
  for (const name of plan.confirmed) {
    // Where a colleague's text is masked, it is no conflict, but it is not what was confirmed either.
    const digest = getDigest(current[name])
    if (digest && digest === (submission.base.get(name) ?? digest)) record.changed(name, true)
  }
  await pending.throwIfRefused()
}
