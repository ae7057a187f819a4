import { refuseUnknownOptions, UsageError, warn } from '../../field/errors.js'
import type { AnyModel, CallOptions } from '../../sequelize/records.js'
import { CHECK_OPTIONS, type CheckOptions, findCheckOptionFault } from '../../workflow/glossary.js'
import { describeReason } from '../../workflow/messages.js'
import { inWriteTransaction, Pass, type PassOptions } from '../../workflow/store/pass.js'
import { createResult, type ImportError, type ImportResult } from '../../workflow/store/value.js'
import { listSubjects, type Subject } from '../../workflow/subject.js'
import type { ImportOptions } from '../types.js'
import { readFiles } from './read.js'
import { Screen } from './screen.js'
import { type FileValue, sortEntries } from './values.js'
import { type QuoteRule, Warnings } from './warnings.js'

const OPTIONS = [
  ...'dryRun skipErrors overwrite encoding language where canWrite onProgress transaction logging benchmark'.split(
    ' ',
  ),
  ...CHECK_OPTIONS,
]
const BATCH = 500
/** Posts are slow, and smaller batches keep the progress moving. */
const POSTED_BATCH = 50

/** One model of an import, with the rules that are its own. */
export interface ImportPart
  extends CheckOptions, QuoteRule, Pick<PassOptions, 'where' | 'canWrite' | 'post'> {
  subject: Subject
}

interface Job extends ImportPart {
  byRecord: Map<string, FileValue[]>
  rules: PassOptions<FileValue>
}

/** Ends the transaction of an import that has met an error. */
class Refused extends Error {}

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
  const subjects = listSubjects(models)
  const place = subjects.map(({ name }) => name).join(', ')
  refuseUnknownOptions(place, options, OPTIONS)
  const fault = findCheckOptionFault(options)
  if (fault) throw new UsageError(place, fault)
  const bytes =
    typeof file === 'string' ? Buffer.from(file) : file instanceof ArrayBuffer ? new Uint8Array(file) : file
  if (!(bytes instanceof Uint8Array))
    throw new UsageError(place, "importTranslations takes a file's content, such as a Buffer.")

  const { where, canWrite, glossary, placeholders } = options
  return runImport(
    subjects.map((subject) => ({ subject, where, canWrite, glossary, placeholders })),
    bytes,
    options,
  )
}

/** A part with `post` has each record saved on its own, so a refusal leaves the others written. */
export async function runImport(
  parts: readonly ImportPart[],
  bytes: Uint8Array,
  options: ImportOptions,
): Promise<ImportResult> {
  const { logging, benchmark, transaction, skipErrors } = options
  const warnings = new Warnings()
  const { jobs, startResult } = await prepareJobs(parts, bytes, options, warnings)
  const total = jobs.reduce((sum, { byRecord }) => sum + byRecord.size, 0)
  let done = 0

  async function run(
    { subject, byRecord, rules }: Job,
    phase: 'check' | 'write',
    call: CallOptions,
    result: ImportResult,
  ): Promise<void> {
    const pass = new Pass(subject, phase, rules, { logging, benchmark, ...call }, result)
    const size = phase === 'write' && rules.post ? POSTED_BATCH : BATCH
    const batch = new Map<string, FileValue[]>()
    let left = byRecord.size
    for (const [key, values] of byRecord) {
      batch.set(key, values)
      if (--left > 0 && batch.size < size) continue
      await pass.run(batch)
      await options.onProgress?.({ phase, done: (done += batch.size), total })
      batch.clear()
    }
  }

  let result = startResult()
  for (const job of jobs) await run(job, 'check', { transaction }, result)
  const found = warnings.finish()
  const finish = (changes?: Partial<ImportResult>): ImportResult =>
    sortByRow({ ...result, warnings: found, ...changes })
  const unwritten = { updated: 0, changes: [] }
  if (options.dryRun || result.updated === 0) return finish()
  if (result.errors.length > 0 && !skipErrors) return finish(unwritten)

  result = startResult()
  done = 0
  /** Each connection's transaction stays open until all have been written. */
  async function writeLocked(waiting: Job[]): Promise<void> {
    const [first] = waiting
    if (!first) return result.errors.length > 0 && !skipErrors ? Promise.reject(new Refused()) : undefined
    const isHere = ({ subject }: Job): boolean => subject.model.sequelize === first.subject.model.sequelize
    await inWriteTransaction(first.subject, { transaction, logging }, async (own) => {
      for (const job of waiting.filter(isHere)) await run(job, 'write', { transaction: own }, result)
      await writeLocked(waiting.filter((job) => !isHere(job)))
    })
  }
  try {
    await writeLocked(jobs.filter(({ post }) => !post))
  } catch (error) {
    if (error instanceof Refused) return finish(unwritten)
    throw error
  }

  try {
    for (const job of jobs.filter(({ post }) => post)) await run(job, 'write', {}, result)
  } catch (error) {
    // What was posted stays written, and the result has to say so.
    warn(jobs.map(({ subject }) => subject.name).join(', '), `an import stopped: ${String(error)}`)
    result.errors.push(describeReason('interrupted', 'interrupted'))
  }
  return finish()
}

async function prepareJobs(
  parts: readonly ImportPart[],
  bytes: Uint8Array,
  { encoding, language, overwrite }: ImportOptions,
  warnings: Warnings,
): Promise<{ jobs: Job[]; startResult: () => ImportResult }> {
  const subjects = parts.map(({ subject }) => subject)
  const { entries, problems } = await readFiles(subjects, bytes, { encoding, language })
  const { bySubject, errors, repeats } = sortEntries(subjects, entries)
  warnings.noteCopies(entries.filter(({ state }) => state === 'copy').length)

  const jobs: Job[] = []
  for (const part of parts) {
    const byRecord = bySubject.get(part.subject)
    if (!byRecord?.size) continue
    const screen = new Screen(byRecord.values(), (value, report) => warnings.add(value, report))
    const check = await warnings.prepareChecks(part, byRecord.values())
    const rules: PassOptions<FileValue> = {
      ...part,
      overwrite,
      screen: (value, stored, result) => screen.admit(value, stored, result),
      onChange: check,
    }
    jobs.push({ ...part, byRecord, rules })
  }
  return {
    jobs,
    startResult: () => ({ ...createResult(), unchanged: repeats, errors: problems.concat(errors) }),
  }
}

function sortByRow(result: ImportResult): ImportResult {
  type Place = Pick<ImportError, 'row' | 'file'>
  const compare = (one: Place, other: Place): number =>
    one.file === other.file
      ? (one.row ?? 0) - (other.row ?? 0)
      : (one.file ?? '') < (other.file ?? '')
        ? -1
        : 1
  for (const list of [result.changes, result.conflicts, result.errors, result.warnings]) list.sort(compare)
  return result
}
