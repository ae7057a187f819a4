/** "Translate missing", and the way back. */
import { warn } from '../../field/errors.js'
import type { ModelField } from '../../sequelize/api.js'
import { discardBatch, type DiscardResult } from '../../workflow/bulk/discard.js'
import { BulkRun } from '../../workflow/bulk/run.js'
import { Stopped } from '../../workflow/suggest/requests.js'
import { MAX_CHARACTERS } from '../../workflow/suggest/suggest.js'
import type { TranslatedResource } from '../context.js'
import { NOTICES } from '../contract.js'
import { createGate } from '../exchange/reach.js'
import { shortenError } from '../exchange/report.js'
import { type Position, runBatches } from '../steps.js'
import { isShownAsHtml } from '../workbench/request.js'
import { DEFAULT_TIMEOUT } from '../workbench/suggest.js'
import { createJobRules, type Job } from './step.js'

/** About one request to the service. */
const BATCH = { records: 50, characters: MAX_CHARACTERS }
const COUNTED_BATCH = { records: 500 }

const listTrackedProse = ({ fields }: TranslatedResource): ModelField[] =>
  fields.tracked.filter((field) => field.isProse && field.languages.length > 1)

export const translateJob: Job = {
  icon: 'Zap',
  isOffered: (resource) => Boolean(resource.pluginOptions.suggest) && listTrackedProse(resource).length > 0,

  async run(step) {
    const { resource, caller, subject, where, request } = step
    const {
      suggest = ({ texts }) => texts,
      suggestTimeout = DEFAULT_TIMEOUT,
      glossary,
      placeholders,
    } = resource.pluginOptions
    const run = new BulkRun(subject, {
      ...createJobRules(step),
      suggest,
      glossary,
      placeholders,
      timeout: suggestTimeout,
      // The browser does any longer waiting.
      maxWait: 0,
      dryRun: request.dryRun,
      fields: listTrackedProse(resource),
      only: request.outdated ? ['missing', 'outdated'] : ['missing'],
      where,
      call: {},
      isHtml: (field, to) => isShownAsHtml(resource, field, to),
      gates: { work: createGate(resource, caller, step.address), memory: createGate(resource, caller) },
    })

    const position: Position = { after: request.after, isDone: false }
    let finished = { skipped: 0, errors: 0 }
    let stop: Stopped | undefined
    try {
      await runBatches(position, async (after) => {
        const last = await run.translateBatch(request.language, after, request.dryRun ? COUNTED_BATCH : BATCH)
        finished = { skipped: run.result.skipped, errors: run.result.errors.length }
        return last
      })
    } catch (error) {
      if (!(error instanceof Stopped)) throw error
      stop = error
    }

    // The next step meets an unfinished batch's skipped and failed values again.
    const { errors: all, ...counts } = run.result
    const errors = all.slice(0, finished.errors)
    // A service's own message can hold keys and addresses, so it goes to the log alone. The app words a `stop`.
    const failure = stop?.kind === 'failing' ? stop : errors.find(({ code }) => code === 'suggest')
    if (failure) warn(resource.model.name, failure.message)
    return {
      ...position,
      counts: { ...counts, skipped: finished.skipped },
      errors: errors.map((error) =>
        shortenError(error.code === 'suggest' ? { ...error, message: NOTICES.suggestFailure } : error),
      ),
      retryAfter: stop?.retryAfter,
      stopped:
        stop?.kind === 'stop' ? stop.message : stop?.kind === 'failing' ? NOTICES.suggestFailure : undefined,
    }
  },
}

export const discardJob: Job = {
  icon: 'RotateCcw',
  isOffered: (resource) => listTrackedProse(resource).length > 0,

  async run(step) {
    const { resource, caller, subject, where, request } = step
    const rules = createJobRules(step)
    const limit = rules.post && !request.dryRun ? BATCH.records : COUNTED_BATCH.records
    const job = {
      ...rules,
      ...request,
      fields: subject.prose,
      where,
      limit,
      gate: createGate(resource, caller, step.address),
      call: {},
    }
    const result: DiscardResult = { discarded: 0, errors: [] }
    const position: Position = { after: request.after, isDone: false }
    await runBatches(position, (after) => discardBatch(subject, job, after, result))
    return { ...position, counts: { discarded: result.discarded }, errors: result.errors.map(shortenError) }
  },
}
