/** Finds line breaks that a translation has lost. */
import { withPlainLineEnds } from '../../field/line-ends.js'
import { toPlainText } from './markup.js'

/** A shorter line was ended on purpose. */
const MIN_WRAPPED_LENGTH = 50
const SENTENCE_END = /[.!?:。！？：؟।]$/
const LIST_ITEM = /^\s*(?:[-*+•>#]+\s|\||\d+[.)])/

const listLines = (text: string): string[] =>
  withPlainLineEnds(text)
    .split('\n')
    .map((line) => line.trimEnd())

/** Whether a sentence goes on in the next line because the line was full, or as its indented rest. */
function isWrapped(line: string, next: string): boolean {
  if (line === '' || LIST_ITEM.test(next)) return false
  return /^\s/.test(next) || (line.length >= MIN_WRAPPED_LENGTH && !SENTENCE_END.test(line))
}

/** A translation may wrap its sentences elsewhere, or not at all. */
export function hasLostLines(source: string, target: string, isHtml: boolean): boolean {
  // In HTML, only tags end a line.
  const read = (text: string): string[] =>
    listLines(isHtml ? toPlainText(text.replace(/\s/g, ' ')).text : text)
  const wanted = read(source).filter(
    (line, at, all) => line && (isHtml || !isWrapped(all[at - 1] ?? '', line)),
  )
  return read(target).filter(Boolean).length < wanted.length
}
