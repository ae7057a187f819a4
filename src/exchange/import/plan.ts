/** Decides, for each value of a file, whether it is a change, and tries the changes in a dry run. */
import { type Change, isSameValue, refuseAsReadOnly, toText } from '../../content/change.js'
import { getTextDigest } from '../../content/digest.js'
import { describeReason, type Report } from '../../content/messages.js'
import { type ContentRow, type ContentStore, type ContentValue, readPages } from '../../content/store.js'
import { groupBy } from '../../field/group-by.js'
import { withPlainLineEnds } from '../../field/line-ends.js'
import { describeFinding, runChecks } from '../../workflow/checks/check.js'
import { type CheckOptions, Glossaries } from '../../workflow/glossary.js'
import { applyPlan } from '../../workflow/job.js'
import { type ImportResult, reportAt } from '../result.js'
import { addConflict, addOutcome, getKeyPlace, getPlanKey, type PlannedValue } from './outcomes.js'
import { hasCurrentSource, ReturnedFileCheck } from './returned-file.js'
import type { FileValue } from './values.js'
import type { Warnings } from './warnings.js'

/** Which changes may be written: those that raise no question, all, or those with these keys. */
export type Approval = 'certain' | 'all' | ReadonlySet<string>

interface Reporting {
  approval: Approval
  result: ImportResult
  warnings: Warnings
}

interface Candidate extends PlannedValue {
  value: FileValue
  row: ContentRow
  stored: ContentValue
  isApproved: boolean
}

export class ImportPlanner {
  readonly #check: ReturnedFileCheck
  readonly #glossaries: Glossaries
  #plannedPlaces: ReadonlySet<string> | undefined

  constructor(
    private readonly part: CheckOptions & { store: ContentStore },
    private readonly byRecord: ReadonlyMap<string, readonly FileValue[]>,
    private readonly reporting: Reporting,
  ) {
    this.#check = new ReturnedFileCheck(byRecord.values())
    this.#glossaries = new Glossaries(part.glossary)
  }

  /** Reports each value of these records, and returns the changes to write, by record. */
  async planRecords(ids: readonly string[]): Promise<PlannedValue[][]> {
    const { store } = this.part
    const { result } = this.reporting
    const unknown = new Map(ids.map((id) => [id, this.byRecord.get(id) ?? []]))
    const attributes = [...unknown.values()]
      .flat()
      .flatMap(({ field, language, sourceLanguage }) => [
        field.attribute(language),
        field.attribute(sourceLanguage),
      ])

    const planned: PlannedValue[] = []
    for await (const rows of readPages(store, {
      attributes: [...new Set(attributes)],
      ids,
      forWriting: true,
    })) {
      const candidates = rows.flatMap(
        (row) => unknown.get(row.id)?.flatMap((value) => this.#plan(value, row) ?? []) ?? [],
      )
      for (const { id } of rows) unknown.delete(id)
      for (const [candidate, outcome] of await applyPlan(store, candidates, true)) {
        const { origin, change, stored } = candidate
        if (outcome.type === 'written' && !candidate.isApproved) {
          addConflict(
            result,
            candidate,
            stored,
            this.#explain(change, describeReason('conflict', 'notInPlan')),
          )
          continue
        }
        addOutcome(result, candidate, outcome)
        if (outcome.type !== 'written') continue
        planned.push({ origin, change })
        if (outcome.before !== outcome.after) await this.#runChecks(candidate)
      }
      if (unknown.size === 0) break
    }
    for (const { origin } of [...unknown.values()].flat())
      result.errors.push(
        reportAt(origin, describeReason('unknownRecord', 'unknownRecord', { id: origin.id })),
      )
    return [...groupBy(planned, ({ change }) => change.id).values()]
  }

  /** Undefined for a value that needs no dry run, and has been reported. */
  #plan(value: FileValue, row: ContentRow): Candidate | undefined {
    const { approval, result, warnings } = this.reporting
    const { origin, field, language, text, revision } = value
    const place = { id: row.id, field, language }
    const stored = row.values[field.attribute(language)]
    if (!stored?.isWritable) {
      const outcome = refuseAsReadOnly(place)
      if (text !== '' && outcome.type === 'refused') result.errors.push(reportAt(origin, outcome.report))
      else result.unchanged++
      return undefined
    }

    const isSame = text !== '' && isSameValue(place, text, stored.value)
    const isNew = text !== '' && !isSame && !isAsExported(value)
    const found = this.#check.inspect(value, row, isNew)
    if (found.error) return void result.errors.push(reportAt(origin, found.error))
    for (const warning of found.warnings) warnings.add(origin, warning)
    if (found.isHeldBack || !(isNew || (isSame && isConfirmation(value, row, stored))))
      return void result.unchanged++

    const change: Change = {
      ...place,
      value: isSame ? toText(stored.value) : text,
      expected: stored.state,
      writtenFor: findFormerSource(value, row),
    }
    const hasChanged = isNew && revision !== undefined && revision.target !== stored.state.value
    const doubt: Report | undefined =
      found.suspicion ?? (hasChanged ? describeReason('conflict', 'changedSinceExport') : undefined)
    const isApproved =
      typeof approval === 'string' ? approval === 'all' || !doubt : approval.has(getPlanKey(change))
    if (isApproved || !doubt) return { origin, change, value, row, stored, isApproved }
    return void addConflict(result, { origin, change }, stored, this.#explain(change, doubt))
  }

  /** Why a change is not approved. If the plan has another key for its place, that place has changed since. */
  #explain(change: Change, otherwise: Report): Report {
    const { approval } = this.reporting
    if (typeof approval === 'string') return otherwise
    this.#plannedPlaces ??= new Set([...approval].map(getKeyPlace))
    const wasPlanned = this.#plannedPlaces.has(getKeyPlace(getPlanKey(change)))
    return wasPlanned ? describeReason('conflict', 'changedSinceCheck') : otherwise
  }

  async #runChecks({ value, row }: Candidate): Promise<void> {
    const { origin, field, text, sourceLanguage: from, language: to } = value
    if (from === to) return
    const findings = runChecks({
      // The file's own source is the one that was translated.
      source: origin.source ?? toText(row.values[field.attribute(from)]?.value),
      target: text,
      from,
      to,
      format: field.isHtml ? 'html' : 'text',
      placeholders: this.part.placeholders,
      glossary: await this.#glossaries.load(from, to),
    })
    for (const finding of findings)
      this.reporting.warnings.add(origin, { ...finding, message: describeFinding(finding) })
  }
}

/** Such a row says nothing new, so it must not put back a text that somebody has changed since. */
function isAsExported({ field, language, text, revision }: FileValue): boolean {
  if (!revision) return false
  if (getTextDigest(text) === revision.target) return true
  // Tools spell markup in their own way.
  return field.isHtml && getTextDigest(toText(field.parse(language, text).value ?? text)) === revision.target
}

/** A confirmation counts only for the source that its author saw. */
function isConfirmation(value: FileValue, row: ContentRow, { state }: ContentValue): boolean {
  return (
    value.origin.state === 'final' && hasCurrentSource(value, row) && (state.isOutdated || state.isUnreviewed)
  )
}

/** A translation of a source that has changed since the file was made arrives as outdated. */
function findFormerSource(value: FileValue, row: ContentRow): Change['writtenFor'] {
  const { origin, field, revision } = value
  if (!field.tracksChanges || !revision || hasCurrentSource(value, row)) return undefined
  const source = withPlainLineEnds(origin.source ?? '')
  return getTextDigest(source) === revision.source ? source : null
}
