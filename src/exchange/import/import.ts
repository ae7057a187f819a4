/** An import reads a file, plans its changes with a dry run, and then applies that plan. */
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
  Object.assign(result, { updated: 0, changes: [], plan: [] })
  if (plans.size === 0 || isRefused(result)) return sortByRow(result)

  const total = [...plans.values()].reduce((sum, records) => sum + records.length, 0)
  let done = 0
  async function write(part: Part): Promise<void> {
    for (const batch of inBatches(plans.get(part) ?? [], part.savesSeparately ? SEPARATE_BATCH : MAX_ROWS)) {
      const outcomes: [PlannedValue, Outcome][] = await applyPlan(part.store, batch.flat(), false)
      for (const [planned, outcome] of outcomes) addOutcome(result, planned, outcome)
      await choices.onProgress?.({ phase: 'write', done: (done += batch.length), total })
    }
  }

  const together = [...plans.keys()].filter((part) => !part.savesSeparately)
  try {
    await transact(together, async () => {
      for (const part of together) await write(part)
      if (isRefused(result)) throw new Refused()
    })
  } catch (error) {
    if (error instanceof Refused) return sortByRow({ ...result, updated: 0, changes: [], plan: [] })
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

/** The result of a dry run, and for each part that has changes, those of each record. */
async function planImport<Part extends ImportPart>(
  parts: readonly Part[],
  bytes: Uint8Array,
  { encoding, language, overwrite, plan, onProgress }: ImportChoices,
): Promise<{ result: ImportResult; plans: Map<Part, PlannedValue[][]> }> {
  const stores = parts.map(({ store }) => store)
  const { entries, problems } = await readFiles(stores, bytes, { encoding, language })
  const { byStore, errors, repeats } = sortEntries(stores, entries)
  const result = { ...createResult(), unchanged: repeats, errors: problems.concat(errors) }
  const warnings = new Warnings()
  warnings.noteCopies(entries.filter(({ state }) => state === 'copy').length)
  const approval: Approval = plan ? new Set(plan) : overwrite ? 'all' : 'certain'

  const total = [...byStore.values()].reduce((sum, { size }) => sum + size, 0)
  let done = 0
  const plans = new Map<Part, PlannedValue[][]>()
  for (const part of parts) {
    const byRecord = byStore.get(part.store)
    if (!byRecord?.size) continue
    const planner = new ImportPlanner(part, byRecord, { approval, result, warnings })
    const records: PlannedValue[][] = []
    for (const ids of inBatches(byRecord.keys(), MAX_ROWS)) {
      records.push(...(await planner.planRecords(ids)))
      await onProgress?.({ phase: 'check', done: (done += ids.length), total })
    }
    if (records.length > 0) plans.set(part, records)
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
