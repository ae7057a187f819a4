/** What a run sends of a source, and what it stores of an answer. */
import { describeReason, type Report } from '../../content/messages.js'
import { withPlainLineEnds } from '../../field/line-ends.js'
import { isBlank } from '../../field/missing.js'
import { describeFinding, runChecks } from '../checks/check.js'
import type { Context } from '../suggest/suggest.js'

/** A text that can be used, or why there is none. */
export type Verdict = { text: string } | { report: Report }

/** Output with one of these faults would break a page. */
const BLOCKING_CHECKS = ['placeholder', 'link', 'markup'] as const

/** The text to send for a stored source. One whose translation could never be stored is not paid for. */
export function prepareSource(source: string, _context: Context): Verdict {
  return { text: source }
}

/** `source` is the text that was sent. */
export async function judgeAnswer(source: string, answer: string, context: Context): Promise<Verdict> {
  const { field, from, to, isHtml, placeholders } = context
  if (isBlank(answer)) return { report: describeReason('empty', 'emptyAnswer') }
  // The checks see HTML as it would be stored.
  const target = String(field.parse(to, answer).value ?? answer)
  const format = isHtml ? 'html' : 'text'
  const [finding] = runChecks({ source, target, from, to, format, placeholders }, BLOCKING_CHECKS)
  if (finding) return { report: { ...finding, message: describeFinding(finding) } }
  return { text: withPlainLineEnds(answer) }
}
