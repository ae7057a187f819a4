/** Checks and bulk translation, for scripts and jobs. It never loads AdminJS. */
import type { Logging, WhereOptions } from 'sequelize'

import { chooseProse, requireLanguage } from '../content/field.js'
import type { Position } from '../content/position.js'
import { refuseUnknownOptions } from '../field/errors.js'
import type { AnyModel } from '../sequelize/records.js'
import { openStore } from '../sequelize/store/open.js'
import type { SequelizeStore } from '../sequelize/store/store.js'
import type { TranslateResult } from './bulk/run.js'
import { translateStore, type WholeRunOptions } from './bulk/translate-missing.js'
import { DiscardJob } from './discard.js'
import { CHECK_OPTIONS } from './glossary.js'
import type { BulkError } from './summary.js'

export type { TranslateResult } from './bulk/run.js'
export {
  type CheckCode,
  checkTranslation,
  type CheckWarning,
  type TranslationToCheck,
} from './checks/check.js'
export type { GlossaryEntry } from './checks/glossary.js'
export type { Glossary } from './glossary.js'
export type { Suggest, SuggestCall } from './suggest/suggest.js'

interface SelectionOptions extends Logging {
  /** Narrows the records. The memory is not narrowed by it, but by the model's scope. */
  where?: WhereOptions | undefined
}

export interface TranslateOptions extends WholeRunOptions, SelectionOptions {}

export interface DiscardOptions extends SelectionOptions {
  language: string
  fields?: readonly string[] | undefined
  /** Counts the values, and writes nothing. */
  dryRun?: boolean | undefined
}

export interface DiscardResult {
  discarded: number
  /** How many were changed or confirmed by somebody else meanwhile, and stay. */
  skipped: number
  errors: BulkError[]
}

/** `names` are the function's own options. */
function openSelection(
  model: AnyModel,
  options: SelectionOptions | undefined,
  names: string[],
): SequelizeStore {
  const { where, logging, benchmark } = options ?? {}
  const store = openStore(model, { selection: where, call: { logging, benchmark } })
  refuseUnknownOptions(store.name, options ?? {}, [
    ...names,
    'where',
    'fields',
    'dryRun',
    'logging',
    'benchmark',
  ])
  return store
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
  const names = [
    'to',
    'suggest',
    'only',
    'maxCharacters',
    'timeout',
    'signal',
    'onProgress',
    ...CHECK_OPTIONS,
  ]
  return translateStore(openSelection(model, options, names), options ?? {})
}

/**
 * Removes a language's unreviewed texts. Where one replaced a person's outdated translation, that comes back.
 *
 * @example
 * const { discarded } = await discardUnreviewed(Post, { language: 'de' })
 */
export async function discardUnreviewed(model: AnyModel, options: DiscardOptions): Promise<DiscardResult> {
  const store = openSelection(model, options, ['language'])
  const language = requireLanguage(store, 'language', options?.language)
  const job = new DiscardJob(store, { language, dryRun: options.dryRun }, chooseProse(store, options.fields))
  for (let position: Position = { isDone: false }; !position.isDone;)
    position = await job.runBatch(position.after)
  return { ...job.summary.counts, errors: job.summary.errors }
}
