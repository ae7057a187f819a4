import type { Logging, WhereOptions } from 'sequelize'

import { refuseUnknownOptions, UsageError } from '../../field/errors.js'
import type { ModelField } from '../../sequelize/fields/model-field.js'
import type { AnyModel } from '../../sequelize/records.js'
import { CHECK_OPTIONS, type CheckOptions, findCheckOptionFault } from '../glossary.js'
import { Subject } from '../subject.js'
import { Stopped } from '../suggest/requests.js'
import type { Suggest } from '../suggest/suggest.js'
import { BulkRun, type TranslateResult } from './run.js'

export interface TranslateOptions extends CheckOptions, Logging {
  to: string | readonly string[]
  /** A dry run needs none. */
  suggest?: Suggest | undefined
  /** Narrows the records. The memory is not narrowed by it, but by the model's scope. */
  where?: WhereOptions | undefined
  /** Default: every text and HTML field. Each needs `trackChanges`. */
  fields?: readonly string[] | undefined
  /** Default: `'missing'`. With `'outdated'`, it replaces people's outdated translations. */
  only?: 'missing' | 'outdated' | readonly ('missing' | 'outdated')[] | undefined
  /** The run ends before it would send more characters than this. */
  maxCharacters?: number | undefined
  /** Counts values and characters, and neither calls `suggest` nor writes. */
  dryRun?: boolean | undefined
  signal?: AbortSignal | undefined
  /** Is given the result so far, after each batch of records. */
  onProgress?: ((progress: TranslateResult) => unknown) | undefined
}

const OPTIONS = [
  ...'to suggest where fields only maxCharacters dryRun signal onProgress logging benchmark'.split(' '),
  ...CHECK_OPTIONS,
]
const BATCH = { records: 500, characters: 2_000_000 }

function findOptionFault(options: TranslateOptions): string | undefined {
  const { suggest, dryRun, only = 'missing', maxCharacters = 0 } = options
  if (typeof suggest !== 'function' && !dryRun) return '"suggest" must be a function.'
  const statuses = [only].flat()
  if (statuses.length === 0 || statuses.some((status) => status !== 'missing' && status !== 'outdated'))
    return `"only" must be 'missing', 'outdated' or a list of them.`
  if (typeof maxCharacters !== 'number' || !(maxCharacters >= 0))
    return '"maxCharacters" must be a number, 0 or more.'
  return findCheckOptionFault(options)
}

function chooseFields(
  subject: Subject,
  names: readonly string[] | undefined,
  targets: readonly string[],
): ModelField[] {
  const fields = subject
    .chooseProse(names)
    .filter((field) => targets.some((to) => field.languages.indexOf(to) > 0))
  if (fields.length === 0)
    throw new UsageError(
      subject.name,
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

/**
 * Fills a model's missing translations from its own memory and from `suggest`, and marks them as unreviewed.
 * It stores as it goes, so a run that has ended early goes on when it is started again. The last of `errors`
 * then has the code `'stopped'`, with the reason.
 *
 * @example
 * const { translated, errors } = await translateMissing(Post, { to: 'de', suggest, maxCharacters: 100_000 })
 */
export async function translateMissing(model: AnyModel, options: TranslateOptions): Promise<TranslateResult> {
  const subject = new Subject(model)
  refuseUnknownOptions(subject.name, options ?? {}, OPTIONS)
  const [first, ...more] = [options?.to].flat()
  const targets = [...new Set([first, ...more].map((tag) => subject.requireLanguage('to', tag)))]
  const fault = findOptionFault(options)
  if (fault) throw new UsageError(subject.name, fault)

  const { suggest = ({ texts }) => texts, where = {}, only = 'missing', signal, logging, benchmark } = options
  const fields = chooseFields(subject, options.fields, targets)
  const run = new BulkRun(subject, {
    ...options,
    suggest,
    fields,
    where,
    only: [only].flat(),
    call: { logging, benchmark },
  })
  try {
    for (const to of targets) {
      for (let after: unknown; ;) {
        if (signal?.aborted) throw new Stopped('aborted', 'The run was aborted.')
        after = await run.translateBatch(to, after, BATCH)
        if (after === undefined) break
        await options.onProgress?.(run.result)
      }
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error
    run.result.errors.push({ code: 'stopped', message: error.message })
  }
  return run.result
}
