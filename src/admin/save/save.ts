/**
 * Saves that write only what their author changed. The check for a colleague's change and the write are
 * made one step by a condition in the UPDATE, so they need neither a lock nor a transaction.
 */
import { NotFoundError, type ParamsType } from 'adminjs'
import { literal, OptimisticLockError } from 'sequelize'

import type { Row } from '../../field/row.js'
import { ONLY_IF, StaleRecordError } from '../../sequelize/model/statements.js'
import type { Instance } from '../../sequelize/records.js'
import { aliasOf } from '../../sequelize/sql/context.js'
import { WRITTEN_AGAINST } from '../../sequelize/tracking/writes.js'
import { valuesOf } from '../record.js'
import type { TranslatedResource } from '../resource.js'
import { sourcesSeen } from './against.js'
import { Draft } from './draft.js'
import { byAttribute } from './params.js'
import { type Plan, planSave } from './plan.js'
import { digestOf } from './revision.js'

/** A further attempt is needed only when another save lands in the instant between check and write. */
const MAX_ATTEMPTS = 25
const FINGERPRINT = 'tf_fingerprint'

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
  await draft.save()
  return draft.params()
}

export async function updateRecord(
  resource: TranslatedResource,
  id: unknown,
  params: Row,
): Promise<ParamsType> {
  const plan = await planSave(resource, id, params, async () => (await load(resource, id)).toJSON())
  const { dialect, model } = resource.fields
  const changed = [...plan.changes.keys()].filter(
    (name) => plan.base.get(name)?.isStored && name in model.tableAttributes,
  )
  const guarded = [...changed, ...plan.confirmed]
  const fingerprint = (alias?: string): string =>
    dialect.fingerprint(guarded.map((name) => storedSql(resource, name, alias)))
  const selected =
    guarded.length > 0 ? [[literal(fingerprint(aliasOf(model, [model.name]))), FINGERPRINT]] : []

  let previous: unknown
  for (let attempt = 1; ; attempt++) {
    const record = await load(resource, id, { attributes: { include: selected } })
    const { [FINGERPRINT]: seen } = record.dataValues
    delete record.dataValues[FINGERPRINT]
    // MariaDB counts no row for an UPDATE that changes no byte. Then nobody was in the way after all.
    const condition = seen === previous ? undefined : literal(dialect.equals(fingerprint(), seen))
    try {
      const against = sourcesSeen(resource.fields, record, plan)
      await drafted(resource, record, plan).save({ [ONLY_IF]: condition, [WRITTEN_AGAINST]: against })
      break
    } catch (error) {
      const wasOvertaken = error instanceof StaleRecordError || error instanceof OptimisticLockError
      if (!wasOvertaken || attempt === MAX_ATTEMPTS) throw error
      if (error instanceof StaleRecordError) previous = seen
    }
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

function storedSql({ fields, model }: TranslatedResource, name: string, alias: string | undefined): string {
  const { field, language } = fields.find(name) ?? {}
  if (field && language) return field.storage.value(language, alias)
  return fields.dialect.column(model.rawAttributes[name]?.field ?? name, alias)
}
