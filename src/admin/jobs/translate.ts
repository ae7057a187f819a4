/** "Translate missing", and the way back. */
import { warn } from '../../field/errors.js'
import type { ModelField } from '../../sequelize/api.js'
import { BulkRun } from '../../workflow/bulk/run.js'
import { DiscardJob } from '../../workflow/discard.js'
import { Stopped } from '../../workflow/suggest/requests.js'
import { MAX_CHARACTERS, MAX_TEXTS } from '../../workflow/suggest/suggest.js'
import type { TranslatedResource } from '../context.js'
import { type JobObstacle, NOTICES } from '../contract.js'
import { runBatches } from '../steps.js'
import { isShownAsHtml } from '../workbench/request.js'
import { DEFAULT_TIMEOUT } from '../workbench/suggest.js'
import { writeCursor } from './cursor.js'
import { type AdminJob, describeErrors } from './step.js'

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
    const run = new BulkRun(store, {
      ...scope,
      // A batch is about one request to the service.
      ...(!scope.dryRun && { limit: MAX_TEXTS, batchCharacters: MAX_CHARACTERS }),
      suggest,
      glossary,
      placeholders,
      timeout: suggestTimeout,
      // The browser does any longer waiting.
      maxWait: 0,
      isResumed: true,
      fields: listTrackedProse(resource),
      only: request.outdated ? ['missing', 'outdated'] : ['missing'],
      isHtml: (field, to) => isShownAsHtml(resource, field, to),
    })

    let stop: Stopped | undefined
    run.start(scope.language, { after: request.after, repeats: step.repeats })
    try {
      await runBatches(request.after, () => run.runBatch())
    } catch (error) {
      if (!(error instanceof Stopped)) throw error
      stop = error
    }

    const { errors, ...counts } = run.result
    // A service's own message can hold keys and addresses, so it goes to the log alone. The app words a `stop`.
    const failure = stop?.kind === 'failing' ? stop : errors.find(({ code }) => code === 'suggest')
    if (failure) warn(resource.model.name, failure.message)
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
      stopped:
        stop?.kind === 'stop' ? stop.message : stop?.kind === 'failing' ? NOTICES.suggestFailure : undefined,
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
