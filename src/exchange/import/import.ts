/**
 * An import reads a file, plans its changes with a dry run, and then applies that plan. The file's values, the plan and
 * the result of the largest file do not fit into 512 MB together, so each batch is let go once it has become the next.
 */
import type { Outcome } from '../../content/change.js'
import { describeReason } from '../../content/messages.js'
import { type ContentStore, MAX_ROWS } from '../../content/store.js'
import { warn } from '../../field/errors.js'
import type { CheckOptions } from '../../workflow/glossary.js'
import { applyPlan } from '../../workflow/job.js'
import type { ReadOptions } from '../format.js'
import { createResult, type ImportError, type ImportResult } from '../result.js'
import { addOutcome, type PlannedValue } from './outcomes.js'
import { type Approval, ImportPlanner } from './plan.js'
import { readFiles } from './read.js'
import { sortEntries } from './values.js'
import { Warnings } from './warnings.js'

export interface ImportChoices extends ReadOptions {
  /** Writes nothing, and says what would happen. */
  dryRun?: boolean | undefined
  /** Writes the other rows of a file that has errors. */
  skipErrors?: boolean | undefined
  /** Writes all conflicts too. */
  overwrite?: boolean | undefined
  /**
   * The `plan` of a dry run, with the `key` of each conflict that is to be written. Then nothing else is written,
   * whatever `overwrite` says, and a value that has changed since the dry run is a conflict.
   */
  plan?: readonly string[] | undefined
  /** Called after each batch of records: first while they are checked, then while they are written. */
  onProgress?: (progress: { phase: 'check' | 'write'; done: number; total: number }) => unknown
}

/** One model of an import, with the options that are its own. */
export interface ImportPart extends CheckOptions {
  store: ContentStore
  /** Whether its store saves each record on its own, so that a refusal leaves the others written. */
  savesSeparately?: boolean
}

/** Keeps all that `work` applies to the stores of these parts or, if it throws, none of it. */
type Transact<Part> = (parts: Part[], work: () => Promise<void>) => Promise<void>

/** The changes of some records, which are applied together. */
interface PlannedBatch {
  records: number
  values: PlannedValue[]
}

/** Saving separately is slow, and smaller batches keep the progress moving. */
const SEPARATE_BATCH = 50

/** Ends the transaction of an import that has met an error. */
class Refused extends Error {}

function* inBatches<Item>(items: Iterable<Item>, size: number): Iterable<Item[]> {
  let batch: Item[] = []
  for (const item of items) {
    if (batch.push(item) < size) continue
    yield batch
    batch = []
  }
  if (batch.length > 0) yield batch
}

export async function runImport<Part extends ImportPart>(
  parts: readonly Part[],
  bytes: Uint8Array,
  choices: ImportChoices,
  transact: Transact<Part>,
): Promise<ImportResult> {
  const { result, plans } = await planImport(parts, bytes, choices)
  const isRefused = (of: ImportResult): boolean => of.errors.length > 0 && !choices.skipErrors
  if (choices.dryRun) return sortByRow(result)
  if (plans.size === 0 || isRefused(result)) return sortByRow(result)

  const total = [...plans.values()].flat().reduce((sum, { records }) => sum + records, 0)
  let done = 0
  async function write(part: Part): Promise<void> {
    const batches = plans.get(part) ?? []
    for (let batch = batches.shift(); batch; batch = batches.shift()) {
      const outcomes: [PlannedValue, Outcome][] = await applyPlan(part.store, batch.values, false)
      for (const [planned, outcome] of outcomes) addOutcome(result, planned, outcome)
      await choices.onProgress?.({ phase: 'write', done: (done += batch.records), total })
    }
  }

  const together = [...plans.keys()].filter((part) => !part.savesSeparately)
  try {
    await transact(together, async () => {
      for (const part of together) await write(part)
      if (isRefused(result)) throw new Refused()
    })
  } catch (error) {
    if (error instanceof Refused) return sortByRow(forgetChanges(result))
    throw error
  }
  try {
    for (const part of plans.keys()) if (part.savesSeparately) await write(part)
  } catch (error) {
    // What was saved stays written, and the result has to say so.
    warn(parts.map(({ store }) => store.name).join(', '), `an import stopped: ${String(error)}`)
    result.errors.push(describeReason('interrupted', 'interrupted'))
  }
  return sortByRow(result)
}

function forgetChanges(result: ImportResult): ImportResult {
  return Object.assign(result, { updated: 0, changes: [], plan: [] })
}

/** A dry run's changes are in the result. Those of any other import are in `plans`, for each part that has some. */
async function planImport<Part extends ImportPart>(
  parts: readonly Part[],
  bytes: Uint8Array,
  { encoding, language, dryRun, overwrite, plan, onProgress }: ImportChoices,
): Promise<{ result: ImportResult; plans: Map<Part, PlannedBatch[]> }> {
  const stores = parts.map(({ store }) => store)
  const { entries, problems } = await readFiles(stores, bytes, { encoding, language })
  const { byStore, errors, repeats } = sortEntries(stores, entries)
  const result = { ...createResult(), unchanged: repeats, errors: problems.concat(errors) }
  const warnings = new Warnings()
  warnings.noteCopies(entries.filter(({ state }) => state === 'copy').length)
  const approval: Approval = plan ? new Set(plan) : overwrite ? 'all' : 'certain'

  const total = [...byStore.values()].reduce((sum, { size }) => sum + size, 0)
  let done = 0
  const plans = new Map<Part, PlannedBatch[]>()
  for (const part of parts) {
    const byRecord = byStore.get(part.store)
    if (!byRecord?.size) continue
    const planner = new ImportPlanner(part, byRecord, { approval, result, warnings })
    const batches: PlannedBatch[] = []
    for (const ids of inBatches(byRecord.keys(), MAX_ROWS)) {
      const records = await planner.planRecords(ids)
      for (const id of ids) byRecord.delete(id)
      if (!dryRun) {
        forgetChanges(result)
        for (const batch of inBatches(records, part.savesSeparately ? SEPARATE_BATCH : MAX_ROWS))
          batches.push({ records: batch.length, values: batch.flat() })
      }
      await onProgress?.({ phase: 'check', done: (done += ids.length), total })
    }
    if (batches.length > 0) plans.set(part, batches)
  }
  result.warnings = warnings.list()
  return { result, plans }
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
