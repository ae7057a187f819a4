/** One short step of a job. The server keeps nothing between steps, so any process can answer the next. */
import { AppError, flat } from 'adminjs'

import type { Repeats } from '../../content/store.js'
import type { Row } from '../../field/row.js'
import { exactLanguage } from '../../language/tag.js'
import type { RunProgress } from '../../workflow/bulk/run.js'
import type { JobScope } from '../../workflow/job.js'
import type { BulkError } from '../../workflow/summary.js'
import { AdminStore } from '../access/store.js'
import { readListQuery } from '../access/through-list.js'
import type { TranslatedResource } from '../context.js'
import { type JobObstacle, NOTICES, type StepRequest, type StepResponse } from '../contract.js'
import { addTitles, shortenError } from '../exchange/report.js'
import type { Caller } from '../run-action.js'
import { readCursor } from './cursor.js'

const MAX_IDS = 1000
/** Where each record is posted to the app's `edit`, a batch must not outlast a step. */
const POSTED_BATCH = 25

export interface Step {
  resource: TranslatedResource
  /** It holds the records of the list's filters. */
  store: AdminStore
  request: StepRequest
  scope: JobScope
  repeats: Repeats | undefined
  progress: RunProgress | undefined
}

export interface AdminJob {
  icon: string
  /** Why a resource cannot have this job, if it cannot. */
  findObstacle(resource: TranslatedResource): JobObstacle | undefined
  run(step: Step): Promise<StepResponse>
}

export function readStep(resource: TranslatedResource, caller: Caller): Step {
  const { method, payload = {}, query } = caller.request
  const store = new AdminStore(resource, caller, readListQuery(query))
  const language = exactLanguage(String(payload.language), resource.languages)
  const { ids: given } = flat.unflatten<Row, { ids?: unknown }>(payload)
  const cursor = readCursor(store, payload.after)
  const hasValidIds = given === undefined || (Array.isArray(given) && given.length <= MAX_IDS)
  if (method !== 'post' || !language || !cursor || !hasValidIds) throw new AppError(NOTICES.jobRequest)

  const isSet = (name: string): boolean => String(payload[name]) === 'true'
  const selected = Array.isArray(given)
    ? [...new Set(given.map((id) => store.parseId(id) ?? String(id)))]
    : undefined
  const [dryRun, outdated, unpublish] = ['dryRun', 'outdated', 'unpublish'].map(isSet)
  return {
    resource,
    store,
    request: { language, ids: selected, after: cursor.after, dryRun, outdated, unpublish },
    scope: {
      language,
      ids: selected?.filter((id) => store.parseId(id) !== undefined),
      limit: store.savesThroughEdit && !dryRun ? POSTED_BATCH : undefined,
      dryRun,
    },
    repeats: cursor.repeats,
    progress: cursor.progress,
  }
}

export function describeErrors(
  { store }: Step,
  errors: readonly BulkError[],
): Promise<StepResponse['errors']> {
  return addTitles(store, errors.map(shortenError))
}
