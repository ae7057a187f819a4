/** Gathers an import's warnings while the file is checked. */
import { findLanguage } from '../../language/tag.js'
import { describeFinding, runChecks } from '../../workflow/checks/check.js'
import type { GlossaryEntry } from '../../workflow/checks/glossary.js'
import { type CheckOptions, loadGlossary } from '../../workflow/glossary.js'
import { describeReason, type Report } from '../../workflow/messages.js'
import type { Stored } from '../../workflow/store/record.js'
import { type ImportError, reportAt } from '../../workflow/store/value.js'
import type { FileValue } from './values.js'

export interface QuoteRule {
  /** Whether a warning may quote a record's stored text. */
  mayQuote?(id: string, attribute: string): boolean
}

const MAX_LISTED = 10_000

const getSourceLanguage = ({ field, origin }: FileValue): string =>
  findLanguage(origin.sourceLanguage ?? '', field.languages) ?? field.primary

export class Warnings {
  readonly #listed: ImportError[] = []
  #unlisted = 0
  #isFinished = false

  add({ origin }: FileValue, report: Report): void {
    if (this.#isFinished) return
    if (this.#listed.length < MAX_LISTED) this.#listed.push(reportAt(origin, report))
    else this.#unlisted++
  }

  /** A tool may fill every target with its source, so they get one warning together. */
  noteCopies(number: number): void {
    if (number > 0) this.#listed.push(describeReason('sourceCopies', 'sourceCopies', { number }))
  }

  /** Returns the function that checks a new text against its source. */
  async prepareChecks(
    { glossary, placeholders, mayQuote = () => true }: CheckOptions & QuoteRule,
    values: Iterable<readonly FileValue[]>,
  ): Promise<(value: FileValue, stored: Stored) => void> {
    const glossaries = new Map<string, readonly GlossaryEntry[]>()
    for (const list of glossary ? values : []) {
      for (const value of list) {
        const [from, to] = [getSourceLanguage(value), value.language]
        if (!glossaries.has(`${from} ${to}`))
          glossaries.set(`${from} ${to}`, await loadGlossary(glossary, from, to))
      }
    }
    return (value, stored) => {
      const { field, language: to, origin } = value
      const from = getSourceLanguage(value)
      if (this.#isFinished || from === to) return
      const findings = runChecks({
        // The file's own source is the one that was translated.
        source:
          origin.source ??
          (mayQuote(origin.id, field.attribute(from)) ? stored.getText(field.attribute(from)) : ''),
        target: value.text ?? '',
        from,
        to,
        format: field.isHtml ? 'html' : 'text',
        placeholders,
        glossary: glossaries.get(`${from} ${to}`),
      })
      for (const finding of findings) this.add(value, { ...finding, message: describeFinding(finding) })
    }
  }

  /** Ends the gathering, since the pass that writes would find the same again. */
  finish(): ImportError[] {
    this.#isFinished = true
    const rest =
      this.#unlisted > 0 ? [describeReason('moreWarnings', 'moreWarnings', { number: this.#unlisted })] : []
    return [...this.#listed, ...rest]
  }
}
