/** Turns what became of a file's values into an import's result. */
import { createHash } from 'node:crypto'

import { type Change, type Outcome, type StoredValue, toText } from '../../content/change.js'
import { describeReason, type Report } from '../../content/messages.js'
import { type ImportChange, type ImportResult, locate, type Origin, reportAt } from '../result.js'

export interface PlannedValue {
  origin: Origin
  change: Change
}

/** A key starts with a digest of its change's place, of this length. */
const PLACE_LENGTH = 8

const digest = (parts: unknown[], bytes: number): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest().toString('base64url', 0, bytes)

export const getKeyPlace = (key: string): string => key.slice(0, PLACE_LENGTH)

/** Stands for a change and all that it expects, so that a server needs to keep nothing between a preview and its save. */
export function getPlanKey({ id, field, language, value, expected }: Change): string {
  const { value: stored, source, isOutdated, isUnreviewed } = expected
  const place = [field.place, id, language]
  const state = [...place, stored, source, isOutdated, isUnreviewed, value]
  return [digest(place, (PLACE_LENGTH * 3) / 4), digest(state, 6)].join('')
}

function describeChange({ origin, change }: PlannedValue, before: unknown, after: unknown): ImportChange {
  return Object.assign(locate(origin), {
    language: change.language,
    before: toText(before) || null,
    after: toText(after),
  })
}

export function addConflict(
  result: ImportResult,
  planned: PlannedValue,
  stored: StoredValue,
  cause: Report,
): void {
  const { change } = planned
  const key = getPlanKey({ ...change, expected: stored.state })
  result.conflicts.push({ ...describeChange(planned, stored.value, change.value), ...cause, key })
}

export function addOutcome(result: ImportResult, planned: PlannedValue, outcome: Outcome): void {
  if (outcome.type === 'unchanged') result.unchanged++
  else if (outcome.type === 'refused') result.errors.push(reportAt(planned.origin, outcome.report))
  else if (outcome.type === 'conflict')
    addConflict(result, planned, outcome.stored, describeReason('conflict', 'changedSinceCheck'))
  else {
    result.updated++
    result.changes.push(describeChange(planned, outcome.before, outcome.after))
    result.plan.push(getPlanKey(planned.change))
  }
}
