/**
 * Saves that write only what their author changed. The check for a colleague's change and the write are
 * made one step by a condition in the UPDATE, so they need neither a lock nor a transaction.
 */
import { NotFoundError, type ParamsType } from 'adminjs'
import { literal, OptimisticLockError } from 'sequelize'

import { activeScope } from '../../language/active.js'
import type { Instance, Row } from '../../sequelize/internals.js'
import { aliasOf } from '../../sequelize/query/context.js'
import { ONLY_IF, StaleRecordError } from '../../sequelize/query/statements.js'
import { activeCall } from '../call.js'
import type { TranslatedResource } from '../resource.js'
import { type Before, type Change, changesOf } from './changes.js'
import { Draft } from './draft.js'
import { errorsOf, formError } from './errors.js'
import { byAttribute } from './params.js'
import { digestOf } from './revision.js'
import type { Submission } from './submission.js'

/** A further attempt is needed only when another save lands in the instant between check and write. */
const MAX_ATTEMPTS = 25
const FINGERPRINT = 'tf_fingerprint'

interface Save extends Before {
  submission: Submission | undefined
  changes: Map<string, Change>
  /** Languages that the form shows as read-only, yet the request itself tries to change. */
  locked: Set<string>
  draftOf(record: Instance): Draft
}

export async function createRecord(resource: TranslatedResource, params: Row): Promise<ParamsType> {
  const { changes, locked, draftOf } = await prepare(resource, undefined, params)
  const draft = draftOf(resource.model.build({}))
  for (const [name, change] of changes) {
    if (locked.has(name) && digestOf(change.value)) draft.refuse(name, { code: 'readOnly' })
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
  const save = await prepare(resource, id, params)
  const { dialect, model } = resource.fields
  const guarded = [...save.changes.keys()].filter(
    (name) => save.base.get(name)?.isStored && name in model.tableAttributes,
  )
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
      await drafted(resource, record, save).save({ [ONLY_IF]: condition })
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
  const values = (saved?.toJSON() ?? {}) as ParamsType
  if (save.submission) save.submission.stored = byAttribute(values)
  return values
}

async function prepare(resource: TranslatedResource, id: unknown, params: Row): Promise<Save> {
  const call = activeCall()
  const submission = call?.submission?.concerns(resource, id) ? call.submission : undefined
  const writer = call?.writer ?? activeScope()
  const before: Before = {
    writer,
    base: submission?.base ?? new Map(),
    stored: submission?.stored ?? byAttribute(id === undefined ? {} : (await load(resource, id)).toJSON()),
  }
  try {
    const changes = changesOf(resource, submission?.asTyped(params) ?? params, before)
    const isLocked = (name: string): boolean =>
      Boolean(resource.fields.find(name) && resource.decorate().getPropertyByKey(name)?.isDisabled())
    const locked = [...changes.keys()].filter(isLocked)
    const posted =
      locked.length > 0 && submission ? changesOf(resource, submission.posted, before) : new Map()
    const language = writer?.isDefault ? undefined : writer?.language
    return {
      ...before,
      submission,
      changes,
      locked: new Set(locked.filter((name) => posted.has(name))),
      draftOf: (record) => new Draft(resource, record, byAttribute(params), language, submission?.uploads),
    }
  } catch (error) {
    throw formError(resource.model, await errorsOf(error, resource.model))
  }
}

function drafted({ model }: TranslatedResource, record: Instance, save: Save): Draft {
  const draft = save.draftOf(record)
  const current = record.toJSON()
  for (const [name, change] of save.changes) {
    const theirs = current[name]
    const digest = digestOf(theirs)
    const base = save.base.get(name)
    if (model._readOnlyAttributes.has(name) || (name in current && digest === digestOf(change.value)))
      continue

    if (save.locked.has(name) || model.primaryKeyAttributes.includes(name)) {
      draft.refuse(name, { code: 'readOnly' })
    } else if (base?.isStored && base.digest !== digest) {
      draft.refuse(name, { code: 'conflict' }, { theirs: theirs ?? null })
      // The author is shown the other version, so saving again replaces it on purpose.
      save.base.set(name, { digest, isStored: true })
    } else draft.set(name, change)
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
