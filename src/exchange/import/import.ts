import { Op, Transaction } from 'sequelize'

import { refuseUnknownOptions, UsageError, warn } from '../../field/errors.js'
import type { AnyModel, CallOptions } from '../../sequelize/records.js'
import { withinScope } from '../../sequelize/sql/model-scope.js'
import { UnreadableFile } from '../format.js'
import { readerFor } from '../formats.js'
import { Subject } from '../subject.js'
import type { ImportError, ImportOptions, ImportResult } from '../types.js'
import { type Post, RecordImport } from './record.js'
import { UniqueCheck } from './unique.js'
import { keyOf, type Sorted, sortEntries, unknownRecord } from './values.js'

const OPTIONS =
  'dryRun skipErrors overwrite encoding language where canWrite onProgress transaction logging benchmark'.split(
    ' ',
  )
const BATCH = 500
const POSTED_BATCH = 50

/** Ends the transaction of an import that has met an error. */
class Refused extends Error {
  constructor(readonly result: ImportResult) {
    super()
  }
}

/**
 * Writes the translations of a CSV, Excel or XLIFF file, in one transaction. It finds the format and the
 * language itself. Whatever is wrong with the file is in the result's `errors`, and then nothing is written.
 *
 * @example
 * const { updated, conflicts, errors } = await importTranslations(Post, await readFile('posts.de.xlsx'))
 */
export function importTranslations(
  model: AnyModel,
  file: Uint8Array | ArrayBuffer | string,
  options: ImportOptions = {},
): Promise<ImportResult> {
  return runImport(model, file, options)
}

/** With `post`, each record is saved by that function and on its own, so a refusal leaves the others written. */
export async function runImport(
  model: AnyModel,
  file: Uint8Array | ArrayBuffer | string,
  options: ImportOptions,
  post?: Post,
): Promise<ImportResult> {
  const subject = new Subject(model)
  refuseUnknownOptions(subject.name, options, OPTIONS)
  const sorted = await read(subject, bytesOf(subject, file), options)

  const { logging, benchmark, transaction: outer } = options
  const preview = await pass(subject, sorted, options, { logging, benchmark, transaction: outer }, 'check')
  if (options.dryRun || preview.updated === 0) return preview
  if (preview.errors.length > 0 && !options.skipErrors) return unwritten(preview)
  if (post) return pass(subject, sorted, options, { logging, benchmark }, 'write', post)

  // On SQLite a transaction that reads first may be unable to write. Inside the caller's, this is a savepoint.
  const settings = { type: Transaction.TYPES.IMMEDIATE, transaction: outer ?? undefined, logging }
  try {
    return await subject.model.sequelize.transaction(settings, async (transaction) => {
      const result = await pass(subject, sorted, options, { logging, benchmark, transaction }, 'write')
      if (result.errors.length > 0 && !options.skipErrors) throw new Refused(result)
      return result
    })
  } catch (error) {
    if (error instanceof Refused) return unwritten(error.result)
    throw error
  }
}

function unwritten(result: ImportResult): ImportResult {
  return { ...result, updated: 0, changes: [] }
}

function bytesOf({ name }: Subject, file: unknown): Uint8Array {
  if (typeof file === 'string') return Buffer.from(file)
  if (file instanceof ArrayBuffer) return new Uint8Array(file)
  if (file instanceof Uint8Array) return file
  throw new UsageError(name, "importTranslations takes a file's content, such as a Buffer.")
}

async function read(
  subject: Subject,
  bytes: Uint8Array,
  { encoding, language }: ImportOptions,
): Promise<Sorted> {
  try {
    const reader = await readerFor(bytes)
    const { entries, problems } = await reader(bytes, subject.vocabulary, { encoding, language })
    const sorted = sortEntries(subject, entries)
    return { ...sorted, errors: [...problems, ...sorted.errors] }
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error
    return {
      byRecord: new Map(),
      repeats: 0,
      errors: [error.toProblem()],
    }
  }
}

/** Goes through the file's records once. A transaction locks them, so that no save comes between check and write. */
async function pass(
  subject: Subject,
  { byRecord, errors, repeats }: Sorted,
  options: ImportOptions,
  call: CallOptions,
  phase: 'check' | 'write',
  post?: Post,
): Promise<ImportResult> {
  const { model, key, fields } = subject
  const result: ImportResult = {
    updated: 0,
    unchanged: repeats,
    changes: [],
    conflicts: [],
    errors: [...errors],
  }
  const unique = new UniqueCheck(subject)
  const guard = (save: () => Promise<unknown>): Promise<unknown> => fields.dialect.recoverably(call, save)
  const ids = [...byRecord.keys()]

  async function importBatch(batch: string[]): Promise<void> {
    const found = await model.findAll({
      ...call,
      where: withinScope(model, options.where ?? {}, { [key]: { [Op.in]: batch } }),
      limit: null,
      useMaster: true,
      ...(phase === 'write' && !post && { lock: { level: Transaction.LOCK.UPDATE, of: model } }),
    })
    const records = new Map(found.map((record) => [keyOf(subject, record.dataValues[key]), record]))

    const imports: RecordImport[] = []
    for (const id of batch) {
      const [record, values = []] = [records.get(id), byRecord.get(id)]
      if (!record) result.errors.push(...values.map(({ entry }) => unknownRecord(subject, entry)))
      else {
        const each = new RecordImport(record, result)
        await each.draft(values, options, call)
        imports.push(each)
      }
    }
    if (phase === 'check') await unique.check(imports, call)
    for (const each of imports) {
      if (post) await each.post(post, key)
      else if (phase === 'write') await each.save(call, guard)
      each.report()
    }
  }

  // Posts are slow, and smaller batches keep the progress moving.
  const size = post ? POSTED_BATCH : BATCH
  try {
    for (let done = 0; done < ids.length;) {
      await importBatch(ids.slice(done, (done += size)))
      await options.onProgress?.({ phase, done: Math.min(done, ids.length), total: ids.length })
    }
  } catch (error) {
    // What was posted stays written, and the result has to say so.
    if (!post) throw error
    warn(subject.name, `an import stopped: ${String(error)}`)
    result.errors.push({
      code: 'interrupted',
      message: 'The import stopped early. Import the file again for the rest.',
    })
  }

  const byRow = (one: Pick<ImportError, 'row'>, other: Pick<ImportError, 'row'>): number =>
    (one.row ?? 0) - (other.row ?? 0)
  for (const list of [result.changes, result.conflicts, result.errors]) list.sort(byRow)
  return result
}
