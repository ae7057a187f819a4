/**
 * Notices, by the revisions' digests, what has happened to a file besides its translation. Only what a digest proves
 * is refused for good. Anything else is a suspicion, which a person can overrule.
 */
import { toText } from '../../content/change.js'
import { getTextDigest } from '../../content/digest.js'
import { describeReason, type Report } from '../../content/messages.js'
import type { ContentRow } from '../../content/store.js'
import { withPlainLineEnds } from '../../field/line-ends.js'
import { looksTheSame } from '../../field/visible-text.js'
import { toPlainText } from '../../workflow/checks/markup.js'
import { isRetyped } from './retyped.js'
import type { FileValue } from './values.js'

export interface Findings {
  error?: Report
  suspicion?: Report | undefined
  /** The text is not saved, and a warning says why. */
  isHeldBack?: boolean
  warnings: Report[]
}

/** How the source in a row relates to the stored one. */
type SourceVerdict =
  | 'intact'
  /** The stored source has changed since the export. */
  | 'reworded'
  /** It differs, and no digest tells on which side it was changed. */
  | 'different'
  | 'retyped'
  | 'edited'
  /** It is the source that another row was exported with. */
  | 'moved'
  /** The row may have ended up with the wrong record. */
  | 'suspect'

/** How much of an edited source has to be left for it to count as the same text. */
const MIN_SHARED = 0.7
/** How much of what two sources share is quoted before their first difference. */
const LEAD = 40

/** Tools change white space and the spelling of markup. */
function isSameText(stored: string, given: string, isHtml: boolean): boolean {
  const simplify = (text: string): string =>
    (isHtml ? toPlainText(text).text : text).normalize('NFC').replace(/\s/g, '')
  return simplify(stored) === simplify(given)
}

function countSharedStart(one: string, other: string): number {
  let length = 0
  while (length < one.length && one[length] === other[length]) length++
  return length
}

function isSlightEdit(before: string, after: string): boolean {
  const shortest = Math.min(before.length, after.length)
  const start = countSharedStart(before, after)
  let end = 0
  while (start + end < shortest && before.at(-end - 1) === after.at(-end - 1)) end++
  return start + end >= MIN_SHARED * Math.max(before.length, after.length)
}

/** Both texts from shortly before their first difference, since a message quotes only the start of each. */
function quoteDifference(before: string, after: string): { before: string; after: string } {
  const start = Math.max(0, countSharedStart(before, after) - LEAD)
  const quote = (text: string): string => (start > 0 ? `…${text.slice(start).toWellFormed()}` : text)
  return { before: quote(before), after: quote(after) }
}

/** Whether a value was exported with the source that is stored, or shows one that no reader could tell from it. */
export function hasCurrentSource(value: FileValue, { values }: ContentRow): boolean {
  const { origin, revision, field, language, sourceLanguage } = value
  if (!revision) return false
  if (revision.source === values[field.attribute(language)]?.state.source) return true
  const stored = values[field.attribute(field.primary)]
  if (sourceLanguage !== field.primary || !origin.source || !stored) return false
  return looksTheSame(origin.source, toText(stored.value), field.isHtml)
}

export class ReturnedFileCheck {
  /** The digests of all sources of the primary language, as they were exported. */
  readonly #exportedSources = new Set<string>()
  /** The digests of the sources in another language that the rows of a table show. */
  readonly #otherSources = new Set<string>()
  /** The values whose translation was exported in another row. */
  readonly #moved = new Set<FileValue>()

  constructor(values: Iterable<readonly FileValue[]>) {
    // Sorting one column permutes its cells: a text has left its row, and that which it replaces is elsewhere.
    const [left, arrived] = [new Set<string>(), new Set<string>()]
    const changed: [FileValue, string][] = []
    for (const list of values) {
      for (const value of list) {
        const { revision, text, origin, field, sourceLanguage } = value
        if (!revision) continue
        this.#exportedSources.add(revision.source)
        if (!origin.isFromTable) continue
        if (sourceLanguage !== field.primary) this.#otherSources.add(getTextDigest(origin.source ?? ''))
        const digest = getTextDigest(text)
        if (digest === revision.target) continue
        left.add(revision.target)
        changed.push([value, digest])
        arrived.add(digest)
      }
    }
    for (const [value, digest] of changed) {
      if (value.text && left.has(digest) && arrived.has(value.revision?.target ?? '')) this.#moved.add(value)
    }
  }

  /** `isNew` says whether the row brings a text that is neither stored nor as it was exported. */
  inspect(value: FileValue, row: ContentRow, isNew: boolean): Findings {
    const { origin, revision, field, language, sourceLanguage, text } = value
    if (!revision) return { warnings: [] }
    const [target, source] = [language, sourceLanguage].map((each) => row.values[field.attribute(each)])
    const [given, stored] = [withPlainLineEnds(origin.source ?? ''), toText(source?.value)]
    const verdict =
      origin.source === undefined || !source ? 'intact' : this.#judgeSource(value, given, stored)
    if (isNew && verdict === 'moved') return { error: describeReason('shuffled', 'shuffled'), warnings: [] }

    const warnings: Report[] = []
    const isOutdated = !hasCurrentSource(value, row)
    if (verdict === 'edited' || (!isNew && (verdict === 'moved' || (verdict === 'suspect' && !isOutdated))))
      warnings.push(describeReason('sourceChanged', 'sourceEdited'))
    else if (isNew && (verdict === 'reworded' || verdict === 'different')) {
      const reason = verdict === 'reworded' ? 'sourceReworded' : 'sourceDiffers'
      warnings.push(describeReason('sourceChanged', reason, quoteDifference(given, stored)))
    } else if (isNew && isOutdated && verdict !== 'suspect')
      warnings.push(describeReason('sourceChanged', 'sourceNewer'))
    if (!isNew) return { warnings }
    if (verdict === 'suspect' || this.#moved.has(value))
      return { suspicion: describeReason('shuffled', 'maybeShuffled'), warnings }

    // A translator may have copied a source that the spreadsheet had already changed.
    const originals = [toText(target?.value), verdict === 'retyped' && text === origin.source ? stored : '']
    const before = originals.find((each) => origin.mayBeRetyped && each && isRetyped(each, text))
    if (!before) return { warnings }
    // The digest of a source that was retyped too proves that a spreadsheet has been at this row.
    const isHeldBack = verdict === 'retyped'
    const report = describeReason('retyped', isHeldBack ? 'retypedValue' : 'maybeRetyped', {
      before,
      after: text,
    })
    return { isHeldBack, suspicion: isHeldBack ? undefined : report, warnings: [...warnings, report] }
  }

  #judgeSource(
    { field, origin, revision, sourceLanguage }: FileValue,
    given: string,
    stored: string,
  ): SourceVerdict {
    if (given === stored || isSameText(stored, given, field.isHtml)) return 'intact'
    const { isFromTable } = origin
    const [givenDigest, storedDigest] = [getTextDigest(given), getTextDigest(stored)]
    // If the record has the source of another row, the ids may have been sorted without the rest.
    const isElsewhere = (sources: ReadonlySet<string>): boolean =>
      Boolean(isFromTable) && stored !== '' && sources.has(storedDigest)

    // The revision has a digest of the primary language alone.
    if (sourceLanguage !== field.primary) {
      if (isFromTable && isRetyped(stored, given)) return 'retyped'
      return isElsewhere(this.#otherSources) ? 'suspect' : 'different'
    }
    if (givenDigest === revision?.source) return isElsewhere(this.#exportedSources) ? 'suspect' : 'reworded'
    if (isFromTable && isRetyped(stored, given)) return 'retyped'
    if (given !== '' && this.#exportedSources.has(givenDigest)) return 'moved'
    if (storedDigest !== revision?.source) return 'different'
    // A row's source may simply have been emptied. Only a table's cells can end up in the wrong row.
    return isFromTable && given !== '' && !isSlightEdit(stored, given) ? 'suspect' : 'edited'
  }
}
