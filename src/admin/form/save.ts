/** The save of a form: it writes what its editor changed and what the app's hooks set, and nothing else. */
import type { ActionContext, ParamsType } from 'adminjs'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import { applyChanges, isAutomatic, isStored, UNREVIEWED } from '../../sequelize/api.js'
import type { TranslatedResource } from '../context.js'
import { getDigest } from '../feature/merge/revision.js'
import type { Change, Submission } from '../feature/merge/submission.js'
import { toValues } from '../record.js'
import { Draft } from './draft.js'
import { loadForWrite, loadSaved } from './load.js'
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
  const draft = new Draft(resource, resource.model.build({}), plan)
  for (const [name, change] of plan.changes) {
    if (plan.locked.has(name)) {
      const isUnsetFlag = resource.fields.find(name)?.field.isPublishing && String(change.value) === 'false'
      if (!isMissing(change.value) && !isUnsetFlag) draft.refuse(name, { code: 'readOnly' })
    }
    // An input that was typed in and emptied again leaves its default alone.
    else if (change.value !== '' || !resource.fields.find(name)) draft.set(name, change)
  }
  try {
    await draft.throwIfRefused()
    await draft.record.save()
  } catch (error) {
    throw await draft.explain(error)
  }
  return draft.record.toJSON() as ParamsType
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

  let draft: Draft | undefined
  try {
    await applyChanges(
      model,
      {
        expected: [...canConflict, ...plan.confirmed],
        load: (expressions) => loadForWrite(resource, id, expressions),
        apply: (record) => fillDraft((draft = new Draft(resource, record, plan)), plan, submission),
        getSourcesSeen: (record) => ({
          ...getSourcesSeen(fields, record, plan, submission),
          ...context?.translatedSourcesSeen,
        }),
      },
      { [UNREVIEWED]: context?.translatedUnreviewed },
    )
  } catch (error) {
    throw draft ? await draft.explain(error) : error
  }
  return toValues(await loadSaved(resource, id))
}

async function fillDraft(draft: Draft, plan: Plan, submission: Submission): Promise<void> {
  const { record } = draft
  const model = record.constructor
  const current = record.toJSON()
  const repeatsStored = (name: string, { value }: Change): boolean =>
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
    if (isMasked || !repeatsStored(name, change)) draft.refuse(name, { code: 'readOnly' })
    changes.delete(name)
  }

  Object.assign(draft.errors, await submission.findConflicts(changes, current))
  for (const [name, change] of changes) {
    // A form turns every value into text, so one that only looks like the stored one must not replace it.
    if (!draft.errors[name] && !(change.isTyped && repeatsStored(name, change))) draft.set(name, change)
  }
  for (const name of plan.confirmed) {
    // What a colleague has written since is not what was confirmed.
    const digest = getDigest(current[name])
    if (digest && digest === (submission.base.get(name) ?? digest)) record.changed(name, true)
  }
  await draft.throwIfRefused()
}
