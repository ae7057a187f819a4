/** The steps that carry one record's review over to its repeats. */
import { type ActionContext, AppError, type ResourceOptions } from 'adminjs'

import { canHaveStatus } from '../../field/status.js'
import { type Review, ReviewRepeatsJob } from '../../workflow/review-repeats.js'
import { isAccessibleForAnyRecord } from '../access/pages.js'
import { copyActions, getConfiguredAction, holds } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { NOTICES, REPEATS_ACTION, type RepeatsRequest, type StepResponse } from '../contract.js'
import { describeErrors, readStep, type Step } from '../jobs/step.js'
import type { Caller } from '../run-action.js'
import { runBatches } from '../steps.js'

function readReview(
  { store, scope }: Step,
  { recordId, field: name, text, source }: Partial<RepeatsRequest>,
): Review {
  const id = store.parseId(recordId ?? '')
  const field = store.fields.find(
    (each) => each.name === name && canHaveStatus(each, 'unreviewed', scope.language),
  )
  if (id === undefined || !field || typeof text !== 'string' || typeof source !== 'string')
    throw new AppError(NOTICES.jobRequest)
  return { id, field, text, source }
}

async function takeStep(resource: TranslatedResource, caller: Caller): Promise<StepResponse> {
  const step = readStep(resource, caller)
  const job = new ReviewRepeatsJob(step.store, step.scope, readReview(step, caller.request.payload ?? {}))
  const position = await runBatches(step.request.after, (after) => job.runBatch(after))
  return {
    ...position,
    counts: job.summary.counts,
    errors: await describeErrors(step, job.summary.errors),
    // Earlier batches of this step may have written, so a refusal has their counts too.
    ...(job.isStale && { isDone: false, stopped: NOTICES.reviewChanged }),
  }
}

export function withRepeats(options: ResourceOptions, resource: TranslatedResource): ResourceOptions {
  const own = getConfiguredAction(options, REPEATS_ACTION)
  const canBeUnreviewed = resource.fields.all.some((field) => field.isProse && field.tracksChanges)
  if (own.handler || !canBeUnreviewed || resource.model.primaryKeyAttributes.length !== 1) return options

  const actions = copyActions(options)
  actions[REPEATS_ACTION] = {
    actionType: 'resource',
    isVisible: false,
    component: false,
    handler: (request, response, context) => takeStep(resource, { request, response, context }),
    ...own,
    isAccessible: (context: ActionContext) =>
      (['list', 'edit'] as const).every((page) => isAccessibleForAnyRecord(resource, page, context)) &&
      holds(own.isAccessible, context),
  }
  return { ...options, actions }
}
