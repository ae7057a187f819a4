/** Finds what is probably wrong with a translation. The browser runs this too, so it loads nothing. */
import { UsageError } from '../../field/errors.js'
import { fillPlaceholders } from '../../field/problem.js'
import { findTerms, type GlossaryEntry, listIgnoredTerms } from './glossary.js'
import { hasSameStructure, toPlainText } from './markup.js'
import { listLostNumbers } from './numbers.js'
import { listDifferences, splitLinks, splitPlaceholders } from './tokens.js'
import { hasExtremeLength, isProse } from './wording.js'

export interface TranslationToCheck {
  source: string
  target: string
  from: string
  to: string
  /** Default: `'text'`. */
  format?: 'text' | 'html' | undefined
  /** The app's own placeholders, such as `/:\w+/`, which are checked beside the usual ones. */
  placeholders?: RegExp | undefined
  glossary?: readonly GlossaryEntry[] | undefined
}

export const checkMessages = {
  placeholder: 'These placeholders differ from the source: {{items}}',
  number: 'These numbers of the source are missing: {{items}}',
  link: 'These links or addresses differ from the source: {{items}}',
  markup: 'The paragraphs, lists or other blocks differ from the source.',
  untranslated: 'The text is the same as the source.',
  length: 'The text is much longer or shorter than the source.',
  glossary: 'The glossary asks for: {{items}}',
}

export type CheckCode = keyof typeof checkMessages

export interface CheckWarning {
  code: CheckCode
  message: string
}

/** A warning before it is put into words. */
export interface Finding {
  code: CheckCode
  options: { items: string }
}

const MAX_LISTED = 5

/** Takes a text apart into what is translated and what is kept. */
export function analyse(
  given: string,
  { format, placeholders: pattern }: Pick<TranslationToCheck, 'format' | 'placeholders'>,
): Analysis {
  const { text, addresses } = format === 'html' ? toPlainText(given) : { text: given, addresses: [] }
  const [withoutLinks, links] = splitLinks(text)
  const [words, placeholders] = splitPlaceholders(withoutLinks, pattern)
  // Sanitising gives this prefix to the ids of a text, and to the links that lead to them.
  const unprefixed = addresses.map((address) => address.replace(/^#user-content-/, '#'))
  return { text, words, placeholders, links: [...new Set([...unprefixed, ...links])] }
}

interface Analysis {
  text: string
  /** The text without its links and placeholders. */
  words: string
  placeholders: string[]
  links: string[]
}

/** Runs every check, or `only` some. */
export function runChecks(job: TranslationToCheck, only?: readonly CheckCode[]): Finding[] {
  if (job.source.trim() === '' || job.target.trim() === '') return []
  const [source, target] = [analyse(job.source, job), analyse(job.target, job)]
  const terms = findTerms(job.glossary ?? [], source.words, job.to)
  const getBase = (tag: string): string | undefined => tag.toLowerCase().split(/[-_]/)[0]
  const withoutKeptTerms = (): string =>
    terms.reduce((rest, { term, keep }) => (keep ? rest.replaceAll(term, '') : rest), source.words)

  const checks: Record<CheckCode, () => string[] | boolean> = {
    placeholder: () => listDifferences(source.placeholders, target.placeholders),
    number: () => listLostNumbers(source.words, target.words, job.to),
    link: () => listDifferences(source.links, target.links),
    markup: () => job.format === 'html' && !hasSameStructure(job.source, job.target),
    untranslated: () =>
      source.text.trim() === target.text.trim() &&
      getBase(job.from) !== getBase(job.to) &&
      isProse(withoutKeptTerms()),
    length: () => hasExtremeLength(source.words, target.words),
    glossary: () => listIgnoredTerms(terms, target.words),
  }
  return (only ?? (Object.keys(checks) as CheckCode[])).flatMap((code) => {
    const result = checks[code]()
    const items = typeof result === 'boolean' ? [] : result
    return result === true || items.length > 0 ? toFinding(code, items) : []
  })
}

export function toFinding(code: CheckCode, items: readonly string[]): Finding {
  return { code, options: { items: items.slice(0, MAX_LISTED).join(', ') } }
}

export function describeFinding({ code, options }: Finding): string {
  return fillPlaceholders(checkMessages[code], options)
}

/**
 * Compares a translation with its source, and returns a warning for each kind of likely mistake.
 *
 * @example
 * checkTranslation({ source: 'Hello, {name}', target: 'Hallo, {Name}', from: 'en', to: 'de' })
 * // [{ code: 'placeholder', message: 'These placeholders differ from the source: {name}, {Name}' }]
 */
export function checkTranslation(job: TranslationToCheck): CheckWarning[] {
  const wrong = (['source', 'target', 'from', 'to'] as const).find((key) => typeof job?.[key] !== 'string')
  if (wrong) throw new UsageError('checkTranslation', `"${wrong}" must be a string.`)
  if (![undefined, 'text', 'html'].includes(job.format)) {
    throw new UsageError('checkTranslation', `"format" must be 'text' or 'html'.`)
  }
  return runChecks(job).map((finding) => ({ code: finding.code, message: describeFinding(finding) }))
}
