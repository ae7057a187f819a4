import { toPlainText } from './checks/markup.js'

const WITHOUT_SPACES =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u
const WORD = /[\p{L}\p{N}]\S*/gu

let segmenter: Intl.Segmenter | undefined

/** Counts what stands between spaces. In a script without spaces, Unicode's dictionaries find the words. */
export function countWords(given: string, isHtml: boolean): number {
  const text = isHtml ? toPlainText(given).text : given
  const runs = text.match(WORD) ?? []
  if (!WITHOUT_SPACES.test(text)) return runs.length
  segmenter ??= new Intl.Segmenter(undefined, { granularity: 'word' })
  let count = 0
  // Each segment holds a copy of its input, so long runs are cut.
  for (const piece of runs.flatMap((run) => run.match(/.{1,500}/gu) ?? []))
    for (const { isWordLike } of segmenter.segment(piece)) if (isWordLike) count++
  return count
}
