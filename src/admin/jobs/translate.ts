/** "Translate missing", and the way back. */
import { warn } from '../../field/errors.js'
import { isBusy, type ModelField } from '../../sequelize/api.js'
import { BulkRun } from '../../workflow/bulk/run.js'
import { DiscardJob } from '../../workflow/discard.js'
import { Stopped } from '../../workflow/suggest/service.js'
import { MAX_CHARACTERS, MAX_TEXTS } from '../../workflow/suggest/suggest.js'
import type { TranslatedResource } from '../context.js'
import { type JobObstacle, NOTICES } from '../contract.js'
import { runBatches, STEP_MILLISECONDS } from '../steps.js'
import { isShownAsHtml } from '../workbench/request.js'
import { DEFAULT_TIMEOUT } from '../workbench/suggest.js'
import { writeCursor } from './cursor.js'
import { type AdminJob, describeErrors } from './step.js'

const STOP_NOTICES: Partial<Record<Stopped['kind'], string>> = {
  failing: NOTICES.suggestFailure,
  otherRun: NOTICES.otherRun,
}

const listTrackedProse = ({ fields }: TranslatedResource): ModelField[] =>
  fields.tracked.filter((field) => field.isProse && field.languages.length > 1)

const findTrackingObstacle = (resource: TranslatedResource): JobObstacle | undefined =>
  listTrackedProse(resource).length > 0 ? undefined : 'noTracking'

export const translateJob: AdminJob = {
  icon: 'Zap',
  findObstacle: (resource) => (resource.pluginOptions.suggest ? findTrackingObstacle(resource) : 'noSuggest'),

  async run(step) {
    const { resource, store, scope, request } = step
    const {
      suggest = ({ texts }) => texts,
      suggestTimeout = DEFAULT_TIMEOUT,
      glossary,
      placeholders,
    } = resource.pluginOptions
    const run = new BulkRun(
      store,
      {
        ...scope,
        // A batch is about one request to the service.
        ...(!scope.dryRun && { limit: MAX_TEXTS, batchCharacters: MAX_CHARACTERS }),
        suggest,
        glossary,
        placeholders,
        timeout: suggestTimeout,
        endsAt: performance.now() + STEP_MILLISECONDS,
        // The browser does any longer waiting.
        maxWait: 0,
        isResumed: true,
        fields: listTrackedProse(resource),
        only: request.outdated ? ['missing', 'outdated'] : ['missing'],
        isHtml: (field, to) => isShownAsHtml(resource, field, to),
      },
      step.progress,
    )

    let stop: Stopped | undefined
    run.start(scope.language, { after: request.after, repeats: step.repeats })
    try {
      await runBatches(request.after, () => run.runBatch())
    } catch (error) {
      // The cursor keeps the answers that a busy database did not take.
      if (isBusy(error)) stop = new Stopped('stop', NOTICES.busy)
      else if (error instanceof Stopped) stop = error
      else throw error
    }

    const { errors, ...counts } = run.result
    // A service's own message can hold keys and addresses, so it goes to the log alone. The app words a `stop`.
    if (run.service.lastFailure) warn(resource.model.name, `"suggest" failed: ${run.service.lastFailure}`)
    const shown = errors.map((error) =>
      error.code === 'suggest' ? { ...error, message: NOTICES.suggestFailure } : error,
    )
    const { position } = run
    return {
      after: writeCursor(store, position),
      isDone: position.isDone,
      counts,
      errors: await describeErrors(step, shown),
      retryAfter: stop?.retryAfter,
      stopped: stop?.kind === 'stop' ? stop.message : stop && STOP_NOTICES[stop.kind],
    }
  },
}

export const discardJob: AdminJob = {
  icon: 'RotateCcw',
  findObstacle: findTrackingObstacle,

  async run(step) {
    const job = new DiscardJob(step.store, step.scope, listTrackedProse(step.resource))
    const position = await runBatches(step.request.after, (after) => job.runBatch(after))
    return { ...position, counts: job.summary.counts, errors: await describeErrors(step, job.summary.errors) }
  },
}
