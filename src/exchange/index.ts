/** Content for translators outside the admin. A format's library is loaded only when that format is used. */
import type { Readable } from 'node:stream'

import type { Logging, Transactionable, WhereOptions } from 'sequelize'

import { refuseUnknownOptions, UsageError } from '../field/errors.js'
import { activeScope } from '../language/active.js'
import type { AnyModel } from '../sequelize/records.js'
import { openStores } from '../sequelize/store/open.js'
import { SequelizeStore, type WriteRule } from '../sequelize/store/store.js'
import { CHECK_OPTIONS, type CheckOptions, findCheckOptionFault } from '../workflow/glossary.js'
import { checkExportChoices, type ExportChoices, streamExport } from './export.js'
import { type ImportChoices, runImport } from './import/import.js'
import type { ImportResult } from './result.js'

export type { FormatName } from './format.js'
export type { ImportChange, ImportConflict, ImportError, ImportResult } from './result.js'

type Call = Logging & Pick<Transactionable, 'transaction'>

export interface ExportOptions extends ExportChoices, Call {
  /** Narrows the records. Its bare names are read in the active language. */
  where?: WhereOptions | undefined
  /** Default: every text and HTML field that has both languages. */
  fields?: readonly string[] | undefined
}

export interface ImportOptions extends ImportChoices, CheckOptions, Call {
  /** Narrows the records. Any other counts as unknown. */
  where?: WhereOptions | undefined
  /** Whether a value may be written. One that may not is an error, and nothing of it is reported. */
  canWrite?: WriteRule | undefined
}

const CALL_OPTIONS = ['where', 'transaction', 'logging', 'benchmark']
const EXPORT_OPTIONS = ['format', 'source', 'target', 'only', 'fields', 'html', 'context', ...CALL_OPTIONS]
const IMPORT_OPTIONS = [
  ...['dryRun', 'skipErrors', 'overwrite', 'plan', 'encoding', 'language', 'canWrite', 'onProgress'],
  ...CALL_OPTIONS,
  ...CHECK_OPTIONS,
]

const describe = (stores: readonly SequelizeStore[]): string => stores.map(({ name }) => name).join(', ')

/**
 * Streams the texts of one or more models as a file for translators, in memory that does not grow with the tables.
 * With a list of languages as `target`, it is a zip with a file for each.
 *
 * @example
 * const file = await exportTranslations(Post, { format: 'xlsx', source: 'en', target: 'de', only: 'missing' })
 * await pipeline(file, createWriteStream('posts.de.xlsx'))
 */
export async function exportTranslations(
  models: AnyModel | readonly AnyModel[],
  options: ExportOptions,
): Promise<Readable> {
  const { where, fields, transaction, logging, benchmark } = options ?? {}
  // A stream is read from wherever its reader runs, so the queries take the language that is active now.
  const { language, isDefault, fallback } = activeScope() ?? {}
  const call = { transaction, logging, benchmark, language: isDefault ? undefined : language, fallback }
  const stores = openStores(models, { selection: where, call: { ...call, useMaster: false } })
  refuseUnknownOptions(describe(stores), options ?? {}, EXPORT_OPTIONS)
  checkExportChoices(describe(stores), options ?? {})

  const prose = stores.flatMap((store) => store.fields.filter((field) => field.isProse))
  const unknown = fields?.find((name) => !prose.some((field) => field.name === name))
  if (unknown !== undefined)
    throw new UsageError(`${describe(stores)}.${unknown}`, 'is no translated text or HTML.')
  return streamExport(
    stores.map((store) => ({ store, fields })),
    options,
  )
}

/**
 * Writes the translations of a CSV, Excel or XLIFF file, or of a zip of them, in one transaction. It finds the format
 * and the language itself. Whatever is wrong with the file is in the result's `errors`, and then nothing is written.
 *
 * @example
 * const { updated, warnings, errors } = await importTranslations(Post, await readFile('posts.de.xlsx'))
 */
export async function importTranslations(
  models: AnyModel | readonly AnyModel[],
  file: Uint8Array | ArrayBuffer | string,
  options: ImportOptions = {},
): Promise<ImportResult> {
  const { where, canWrite, glossary, placeholders, plan = [], transaction, logging, benchmark } = options
  const stores = openStores(models, { scope: where, canWrite, call: { transaction, logging, benchmark } })
  const place = describe(stores)
  refuseUnknownOptions(place, options, IMPORT_OPTIONS)
  const fault = findCheckOptionFault(options)
  if (fault) throw new UsageError(place, fault)
  if (!Array.isArray(plan) || plan.some((key) => typeof key !== 'string'))
    throw new UsageError(
      place,
      '"plan" must be the "plan" of a dry run, with the "key" of each conflict to write.',
    )
  const bytes =
    typeof file === 'string' ? Buffer.from(file) : file instanceof ArrayBuffer ? new Uint8Array(file) : file
  if (!(bytes instanceof Uint8Array))
    throw new UsageError(place, "importTranslations takes a file's content, such as a Buffer.")

  const parts = stores.map((store) => ({ store, glossary, placeholders }))
  return runImport(parts, bytes, options, (written, work) =>
    SequelizeStore.transact(
      written.map(({ store }) => store),
      work,
    ),
  )
}
