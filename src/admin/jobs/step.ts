/** One short step of a job. The server keeps nothing between steps, so any process can answer the next. */
import { AppError, flat } from 'adminjs'
import { Op } from 'sequelize'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import { exactLanguage } from '../../language/tag.js'
import type { ModelField } from '../../sequelize/api.js'
import type { WriteRules } from '../../workflow/bulk/store.js'
import { Subject } from '../../workflow/subject.js'
import type { TranslatedResource } from '../context.js'
import { NOTICES, type StepRequest, type StepResponse } from '../contract.js'
import { createPost, createWriteRules } from '../exchange/edit.js'
import { listAttributesOn } from '../exchange/pages.js'
import { readListAddress } from '../exchange/reach.js'
import type { Caller } from '../feature/run-action.js'

const MAX_IDS = 1000

export interface Step {
  resource: TranslatedResource
  caller: Caller
  subject: Subject
  request: StepRequest
  /** Narrows the records to the selected ones. */
  where: object
  /** The list's filters. */
  address: Row
}

export interface Job {
  icon: string
  isOffered(resource: TranslatedResource): boolean
  run(step: Step): Promise<StepResponse>
}

export function readStep(resource: TranslatedResource, caller: Caller): Step {
  const { method, payload = {}, query } = caller.request
  const subject = new Subject(resource.model)
  const language = exactLanguage(String(payload.language), resource.languages)
  const { ids } = flat.unflatten<Row, { ids?: unknown }>(payload)
  const after = isMissing(payload.after) ? undefined : (subject.readKey(payload.after) ?? null)
  const hasValidIds = ids === undefined || (Array.isArray(ids) && ids.length <= MAX_IDS)
  if (method !== 'post' || !language || after === null || !hasValidIds) throw new AppError(NOTICES.jobRequest)

  const isSet = (name: string): boolean => String(payload[name]) === 'true'
  return {
    resource,
    caller,
    subject,
    request: {
      language,
      after,
      dryRun: isSet('dryRun'),
      outdated: isSet('outdated'),
      unpublish: isSet('unpublish'),
    },
    where: ids ? { [subject.key]: { [Op.in]: [ids].flat().flatMap((id) => subject.readKey(id) ?? []) } } : {},
    address: readListAddress(query),
  }
}

/** A job writes what this admin could change on the form: of these fields, or else of text and HTML. */
export function createJobRules({ resource, caller }: Step, fields?: ModelField[]): WriteRules {
  const inputs = listAttributesOn(resource, 'edit', caller.context, fields)
  return {
    canWrite: createWriteRules(resource, caller, inputs).canWrite,
    post: createPost(resource, caller),
  }
}
