/** Notices, by the revisions' digests, what has happened to a file besides its translation. */
import { withPlainLineEnds } from '../../field/line-ends.js'
import { matchLanguage } from '../../language/match.js'
import { toPlainText } from '../../workflow/checks/markup.js'
import { describeReason, type Report } from '../../workflow/messages.js'
import type { Stored } from '../../workflow/store/record.js'
import { getTextDigest, type ImportResult, reportAt } from '../../workflow/store/value.js'
import { isRetyped } from './retyped.js'
import type { FileValue } from './values.js'

/** How much of an edited source has to be left for it to count as the same text. */
const MIN_SHARED = 0.7

/** Tools change white space and the spelling of markup. */
function isSameText(stored: string, given: string, isHtml: boolean): boolean {
  const simplify = (text: string): string =>
    (isHtml ? toPlainText(text).text : text).normalize('NFC').replace(/\s/g, '')
  return simplify(stored) === simplify(given)
}

function isSlightEdit(before: string, after: string): boolean {
  const shortest = Math.min(before.length, after.length)
  let [start, end] = [0, 0]
  while (start < shortest && before[start] === after[start]) start++
  while (start + end < shortest && before.at(-end - 1) === after.at(-end - 1)) end++
  return start + end >= MIN_SHARED * Math.max(before.length, after.length)
}

export class Screen {
  /** The digests of all sources as they were exported. */
  readonly #sources = new Set<string>()
  /** The values whose translation was exported in another row. */
  readonly #moved = new Set<FileValue>()
  readonly #sourceLanguages = new Map<string, string | undefined>()

  constructor(
    values: Iterable<readonly FileValue[]>,
    private readonly warn: (value: FileValue, report: Report) => void,
  ) {
    // Sorting one column permutes its cells: a text has left its row, and that which it replaces is elsewhere.
    const [left, arrived] = [new Set<string>(), new Set<string>()]
    const changed: [FileValue, string][] = []
    for (const list of values) {
      for (const value of list) {
        const { revision, text, origin } = value
        if (revision) this.#sources.add(revision.source)
        const digest = revision && origin.isFromTable ? getTextDigest(text ?? '') : undefined
        if (!revision || digest === undefined || digest === revision.target) continue
        left.add(revision.target)
        changed.push([value, digest])
        arrived.add(digest)
      }
    }
    for (const [value, digest] of changed) {
      if (value.text && left.has(digest) && arrived.has(value.revision?.target ?? '')) this.#moved.add(value)
    }
  }

  /** Whether a value can be imported as it is. If not, it has been counted or reported. */
  admit(value: FileValue, stored: Stored, result: ImportResult): boolean {
    const { origin, revision, attribute } = value
    if (!revision) return true
    const [before, text] = [stored.getText(attribute), value.text ?? '']
    const isNew = text !== '' && text !== before
    const source = this.#judgeSource(value, stored)

    if (isNew && (source === 'moved' || source === 'replaced' || this.#moved.has(value))) {
      result.errors.push(reportAt(origin, describeReason('shuffled', 'shuffled')))
      return false
    }
    if (source !== 'intact' && source !== 'retyped')
      this.warn(value, describeReason('sourceChanged', 'sourceEdited'))

    // A translator may have copied a source that the spreadsheet had already changed.
    const original =
      source === 'retyped' && text === origin.source ? this.getSource(value, stored)?.text : undefined
    const retyped = [before, original].find(
      (each) => isNew && origin.mayBeRetyped && each && isRetyped(each, text),
    )
    if (!retyped) return true
    this.warn(value, describeReason('retyped', 'retypedValue', { before: retyped, after: text }))
    result.unchanged++
    return false
  }

  /** The stored text in the language that the file shows as the source. */
  getSource({ field, origin }: FileValue, stored: Stored): { language: string; text: string } | undefined {
    const tag = origin.sourceLanguage ?? field.primary
    const key = `${field.place} ${tag}`
    if (!this.#sourceLanguages.has(key)) this.#sourceLanguages.set(key, matchLanguage(tag, field.languages))
    const language = this.#sourceLanguages.get(key)
    return language === undefined ? undefined : { language, text: stored.getText(field.attribute(language)) }
  }

  #judgeSource(value: FileValue, stored: Stored): 'intact' | 'retyped' | 'edited' | 'replaced' | 'moved' {
    const { field, origin, revision } = value
    const source = this.getSource(value, stored)
    if (origin.source === undefined || !source || !revision) return 'intact'
    const given = withPlainLineEnds(origin.source)
    if (given === source.text) return 'intact'

    // The revision has a digest of the primary language alone.
    const isPrimary = source.language === field.primary
    const [givenDigest, storedDigest] = [getTextDigest(given), getTextDigest(source.text)]
    const isCurrent = !isPrimary || storedDigest === revision.source
    if (givenDigest === revision.source) {
      // The record has the source of another row, so the ids were sorted without the rest.
      return origin.isFromTable && source.text !== '' && this.#sources.has(storedDigest) ? 'moved' : 'intact'
    }
    if (isSameText(source.text, given, field.isHtml)) return 'intact'
    if (origin.isFromTable && isRetyped(source.text, given)) return 'retyped'
    if (isPrimary && given !== '' && this.#sources.has(givenDigest)) return 'moved'
    // A row's source may simply have been emptied. Only a table's cells can end up in the wrong row.
    return origin.isFromTable && isCurrent && given !== '' && !isSlightEdit(source.text, given)
      ? 'replaced'
      : 'edited'
  }
}
