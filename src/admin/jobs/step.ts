/** One short step of a job. The server keeps nothing between steps, so any process can answer the next. */
import { AppError, flat } from 'adminjs'
import { Op } from 'sequelize'

import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import { exactLanguage } from '../../language/tag.js'
import type { WriteRules } from '../../workflow/bulk/store.js'
import { Subject } from '../../workflow/subject.js'
import type { TranslatedResource } from '../context.js'
import { NOTICES, type StepRequest, type StepResponse } from '../contract.js'
import { createPost, createWriteRules } from '../exchange/edit.js'
import { listAttributesOn } from '../exchange/pages.js'
import { readListAddress } from '../exchange/reach.js'
import type { Caller } from '../feature/run-action.js'

const MAX_IDS = 1000
/** A step takes no further batch after this. */
const STEP_MILLISECONDS = 1000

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
    request: { language, after, dryRun: isSet('dryRun'), outdated: isSet('outdated') },
    where: ids ? { [subject.key]: { [Op.in]: [ids].flat().flatMap((id) => subject.readKey(id) ?? []) } } : {},
    address: readListAddress(query),
  }
}

/** Where a step has got to. It moves after each batch, so it is right even if the next one throws. */
export type Position = Pick<StepResponse, 'after' | 'isDone'>

/** `runBatch` returns the last key that it has dealt with, or undefined if there was none. */
export async function runBatches(
  position: Position,
  runBatch: (after: string | undefined) => Promise<unknown>,
): Promise<void> {
  const deadline = performance.now() + STEP_MILLISECONDS
  do {
    const last = await runBatch(position.after)
    if (last === undefined) position.isDone = true
    else position.after = String(last)
  } while (!position.isDone && performance.now() < deadline)
}

/** A job writes what an import by this admin could. */
export function createJobRules({ resource, caller }: Step): WriteRules {
  const readable = new Set(listAttributesOn(resource, 'edit', caller.context))
  return {
    canWrite: createWriteRules(resource, caller, readable).canWrite,
    post: createPost(resource, caller),
  }
}
