/** Saves that write only what their author changed. */
import { NotFoundError, type ParamsType } from 'adminjs'

import type { Row } from '../../field/row.js'
import type { Instance } from '../../sequelize/records.js'
import { applyChanges } from '../../sequelize/write/apply-changes.js'
import { valuesOf } from '../record.js'
import type { TranslatedResource } from '../resource.js'
import { sourcesSeen } from './against.js'
import { Draft } from './draft.js'
import { byAttribute } from './params.js'
import { type Plan, planSave } from './plan.js'
import { digestOf } from './revision.js'

export async function createRecord(resource: TranslatedResource, params: Row): Promise<ParamsType> {
  const plan = await planSave(resource, undefined, params, async () => ({}))
  const draft = new Draft(resource, resource.model.build({}), plan)
  for (const [name, change] of plan.changes) {
    if (plan.locked.has(name)) {
      if (digestOf(change.value)) draft.refuse(name, { code: 'readOnly' })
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
  return draft.params()
}

export async function updateRecord(
  resource: TranslatedResource,
  id: unknown,
  params: Row,
): Promise<ParamsType> {
  const plan = await planSave(resource, id, params, async () => (await load(resource, id)).toJSON())
  const { model } = resource
  const changed = [...plan.changes.keys()].filter(
    (name) => plan.base.get(name)?.isStored && name in model.tableAttributes,
  )
  let draft: Draft | undefined
  try {
    await applyChanges(model, {
      expected: [...changed, ...plan.confirmed],
      load: (extra) => load(resource, id, { attributes: { include: extra } }),
      apply: (record) => (draft = drafted(resource, record, plan)).throwIfRefused(),
      getSourcesSeen: (record) => sourcesSeen(resource.fields, record, plan),
    })
  } catch (error) {
    throw draft ? await draft.explain(error) : error
  }

  // The change may have taken the record out of the model's default scope.
  const key = resource.primaryKey()
  const [visible] = await resource.load([id], { useMaster: true })
  const saved = visible ?? (await model.unscoped().findOne({ where: { [key]: id }, attributes: [key] }))
  const values = saved ? valuesOf(saved) : {}
  if (plan.submission) plan.submission.stored = byAttribute(values)
  return values
}

function drafted(resource: TranslatedResource, record: Instance, plan: Plan): Draft {
  const { model } = resource
  const draft = new Draft(resource, record, plan)
  const current = record.toJSON()
  for (const [name, change] of plan.changes) {
    const theirs = current[name]
    const digest = digestOf(theirs)
    const base = plan.base.get(name)
    if (model._readOnlyAttributes.has(name) || (name in current && digest === digestOf(change.value)))
      continue

    if (plan.locked.has(name) || model.primaryKeyAttributes.includes(name)) {
      draft.refuse(name, { code: 'readOnly' })
    } else if (base?.isStored && base.digest !== digest) {
      draft.refuse(name, { code: 'conflict' }, { theirs: theirs ?? null })
      // The author is shown the other version, so saving again replaces it on purpose.
      plan.base.set(name, { digest, isStored: true })
    } else draft.set(name, change)
  }
  for (const name of plan.confirmed) {
    // What a colleague has written since is not what was confirmed.
    const digest = digestOf(current[name])
    if (digest && digest === (plan.base.get(name)?.digest ?? digest)) record.changed(name, true)
  }
  return draft
}

async function load(resource: TranslatedResource, id: unknown, options: object = {}): Promise<Instance> {
  // A replica may not have a colleague's save yet.
  const [record] = await resource.load([id], { ...options, useMaster: true })
  if (!record)
    throw new NotFoundError(`The record "${String(id)}" does not exist any more.`, 'Action#handler')
  return record
}
