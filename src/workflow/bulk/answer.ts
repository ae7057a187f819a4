/** What a run sends of a source, and what it stores of an answer. */
import { describeReason, type Report } from '../../content/messages.js'
import { HTML_LIMITS } from '../../field/html-tree.js'
import { withPlainLineEnds } from '../../field/line-ends.js'
import { isBlank } from '../../field/missing.js'
import { describeProblem, type Problem } from '../../field/problem.js'
import { analyse } from '../checks/check.js'
import { findDamage } from '../checks/damage.js'
import { repairMarkdownLinks } from '../checks/markdown.js'
import type { Context } from '../suggest/suggest.js'
import { repairEntities } from './entities.js'

/** A text that can be used, or why there is none. */
export type Verdict = { text: string } | { report: Report }

/** No language is this many times shorter than another. Chinese needs about a third of the characters of English. */
const MAX_SHRINKING = 10

/** The text to send for a stored source. One whose translation could never be stored is not paid for. */
export function prepareSource(source: string, context: Context): Verdict {
  const { field, from } = context
  let text = source
  if (field.isHtml) {
    const { value = source, problem } = field.parse(from, source)
    if (problem && isPastParserLimits(problem)) return refuseSource(problem)
    if (isBlank(value)) return { report: describeReason('empty', 'nothingLeft') }
    text = String(value)
  }
  const problem = findLengthProblem(text, context)
  return problem ? refuseSource(problem) : { text }
}

/** A translation has the same markup, but it may be shorter than its source and lack a bad character. */
function isPastParserLimits({ code, options }: Problem): boolean {
  if (code === 'tooLong') return options?.limit === HTML_LIMITS.length
  return code === 'tooDeep' || code === 'tooManyAttributes' || code === 'tooMuchMarkup'
}

function findLengthProblem(
  source: string,
  { field, to, isHtml, placeholders }: Context,
): Problem | undefined {
  const type = field.getType(to)
  if (type.kind !== 'text') return undefined
  const { maxLength = Infinity, maxBytes = Infinity } = type
  if (source.length <= Math.min(maxLength, maxBytes)) return undefined
  const parts = analyse(source, { format: isHtml ? 'html' : 'text', placeholders })
  const kept = [...parts.links, ...parts.placeholders].join('')
  const shortest = kept.length + parts.words.replace(/\s/g, '').length / MAX_SHRINKING
  if (shortest > maxLength) return { code: 'tooLong', options: { limit: maxLength } }
  return shortest > maxBytes ? { code: 'tooLarge', options: { limit: maxBytes } } : undefined
}

function refuseSource(problem: Problem): Verdict {
  return {
    report: { ...problem, message: `The text was not sent: its translation ${describeProblem(problem)}.` },
  }
}

/** Undoes the damage that has only one reading. It neither sanitises nor refuses, and a blank answer becomes `''`. */
export function repairAnswer(source: string, answer: string, { isHtml }: Pick<Context, 'isHtml'>): string {
  const repaired = isHtml ? answer : repairMarkdownLinks(source, repairEntities(source, answer))
  const text = repaired.trim()
  if (text === '') return ''
  const before = source.slice(0, source.length - source.trimStart().length)
  return withPlainLineEnds(before + text + source.slice(source.trimEnd().length))
}

/** `source` is the text from `prepareSource`. Both texts are whole, even if they travelled in parts. */
export async function judgeAnswer(source: string, answer: string, context: Context): Promise<Verdict> {
  const { field, from, to, isHtml, placeholders, glossary } = context
  const text = repairAnswer(source, answer, context)
  // The checks see HTML as it would be stored.
  const target = String(field.parse(to, text).value ?? text)
  if (isBlank(target)) return { report: describeReason('empty', 'emptyAnswer') }
  const format = isHtml ? 'html' : 'text'
  const report = await findDamage({ source, target, from, to, format, placeholders, glossary })
  return report ? { report } : { text }
}
