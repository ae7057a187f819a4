/**
 * Safe saves through any adapter's own `update`. That takes no condition, so a colleague's save of the same value
 * in the instant between the check and the write is overwritten without a conflict.
 */
import { BaseRecord, type BaseResource, NotFoundError, ValidationError } from 'adminjs'

import type { Row } from '../../field/row.js'
import { wrap } from '../../wrap.js'
import { needsWholeRecord } from '../compat/validators.js'
import { findContext } from '../state.js'
import { isFormSave, findSubmission } from './merge-form.js'
import { pickParams, replaceParams } from '../compat/params.js'

export function saveOnlyChanges(resource: BaseResource): void {
  wrap(resource, 'update', (inner) => async (id, params, context) => {
    const submission = findSubmission(findContext(context), resource, id)
    let written: Row = params
    if (isFormSave(submission, params)) {
      const current = await resource.findOne(id, context)
      if (!current) throw recordIsGone(id)
      const changes = submission.listChanges(params)
      const conflicts = await submission.findConflicts(changes, current.params)
      if (Object.keys(conflicts).length > 0) throw new ValidationError(conflicts)

      submission.noteSaved(current.params)
      if (changes.size === 0) return current.params
      // Some adapters find the record by the id among the params.
      written = pickParams(params, (name) => changes.has(name) || Boolean(resource.property(name)?.isId()))
      if (needsWholeRecord(resource)) written = replaceParams(current.params, new Set(changes.keys()), params)
    }
    const saved = await inner.call(resource, id, written, context)
    submission?.noteSaved(new BaseRecord(saved, resource).params)
    return saved
  })
}

export function recordIsGone(id: unknown): NotFoundError {
  return new NotFoundError(`The record "${String(id)}" does not exist any more.`, 'Action#handler')
}
