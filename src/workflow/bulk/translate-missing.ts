/** A whole run, as a program starts it. */
import { chooseProse, type ContentField, requireLanguage } from '../../content/field.js'
import type { ContentStore } from '../../content/store.js'
import { UsageError } from '../../field/errors.js'
import { type CheckOptions, findCheckOptionFault } from '../glossary.js'
import { Stopped } from '../suggest/service.js'
import type { Suggest } from '../suggest/suggest.js'
import { BulkRun, type TranslateResult } from './run.js'

export interface WholeRunOptions extends CheckOptions {
  to: string | readonly string[]
  /** A dry run needs none. */
  suggest?: Suggest | undefined
  /** Default: every text and HTML field. Each needs `trackChanges`. */
  fields?: readonly string[] | undefined
  /** Default: `'missing'`. With `'outdated'`, it replaces people's outdated translations. */
  only?: 'missing' | 'outdated' | readonly ('missing' | 'outdated')[] | undefined
  /** The run ends before it would send more characters than this. */
  maxCharacters?: number | undefined
  /** How many milliseconds one call of `suggest` may take. Default: five minutes. */
  timeout?: number | undefined
  /** Counts values and characters, and neither calls `suggest` nor writes. */
  dryRun?: boolean | undefined
  signal?: AbortSignal | undefined
  /** Is given the result so far, after each batch of records. */
  onProgress?: ((progress: TranslateResult) => unknown) | undefined
}

const BATCH_CHARACTERS = 2_000_000
const DEFAULT_TIMEOUT = 300_000

function findOptionFault(options: WholeRunOptions): string | undefined {
  const { suggest, dryRun, only = 'missing', maxCharacters = 0, timeout = DEFAULT_TIMEOUT } = options
  if (typeof suggest !== 'function' && !dryRun) return '"suggest" must be a function.'
  const statuses = [only].flat()
  if (statuses.length === 0 || statuses.some((status) => status !== 'missing' && status !== 'outdated'))
    return `"only" must be 'missing', 'outdated' or a list of them.`
  if (typeof maxCharacters !== 'number' || !(maxCharacters >= 0))
    return '"maxCharacters" must be a number, 0 or more.'
  if (typeof timeout !== 'number' || !(timeout > 0))
    return '"timeout" must be a number of milliseconds, above 0.'
  return findCheckOptionFault(options)
}

function chooseFields(
  store: ContentStore,
  names: readonly string[] | undefined,
  targets: readonly string[],
): ContentField[] {
  const fields = chooseProse(store, names).filter((field) =>
    targets.some((to) => field.languages.indexOf(to) > 0),
  )
  if (fields.length === 0)
    throw new UsageError(
      store.name,
      `it has no text to translate into ${targets.join(', ')}. A primary language is only ever the source.`,
    )
  const untracked = fields.find((field) => !field.tracksChanges)
  if (!untracked) return fields
  throw new UsageError(
    untracked.place,
    'machine text can only be marked as unreviewed in a field with { trackChanges: true }. ' +
      'Set that option and run the migration step addTracking, or leave the field out with "fields".',
  )
}

export async function translateStore(
  store: ContentStore,
  options: WholeRunOptions,
): Promise<TranslateResult> {
  const [first, ...more] = [options.to].flat()
  const targets = [...new Set([first, ...more].map((tag) => requireLanguage(store, 'to', tag)))]
  const fault = findOptionFault(options)
  if (fault) throw new UsageError(store.name, fault)

  const { suggest = ({ texts }) => texts, only = 'missing', timeout = DEFAULT_TIMEOUT, signal } = options
  const fields = chooseFields(store, options.fields, targets)
  const run = new BulkRun(store, {
    ...options,
    suggest,
    timeout,
    fields,
    only: [only].flat(),
    batchCharacters: BATCH_CHARACTERS,
  })
  try {
    for (const to of targets) {
      run.start(to)
      for (let isDone = false; !isDone;) {
        if (signal?.aborted) throw new Stopped('aborted', 'The run was aborted.')
        ;({ isDone } = await run.runBatch())
        await options.onProgress?.(run.result)
      }
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error
    run.result.errors.push({ code: 'stopped', message: error.message })
  }
  return run.result
}
