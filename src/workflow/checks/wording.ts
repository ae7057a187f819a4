/** Judgements of a text as a whole. */

/** A character of these scripts says about as much as two or three letters. */
const DENSE = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]/gu
const MAX_RATIO = 3
/** Among short texts, any ratio occurs: "FAQ" is "Häufig gestellte Fragen". */
const SLACK = 25

function weigh(text: string): number {
  return text.replace(/\s+/g, ' ').trim().length + 1.5 * (text.match(DENSE)?.length ?? 0)
}

export function hasExtremeLength(source: string, target: string): boolean {
  const lengths = [weigh(source), weigh(target)]
  return Math.max(...lengths) > MAX_RATIO * Math.min(...lengths) + SLACK
}

/** Whether a text is more than a name or a single word, which many languages share. */
export function isProse(text: string): boolean {
  const words = text.match(/[\p{L}\p{M}]+/gu) ?? []
  const ordinary = words.filter((word) => /^[\p{Ll}\p{M}]{2,}$/u.test(word))
  const hasOrdinaryWords =
    ordinary.length > 1 || (words.length > 1 && ordinary.some(({ length }) => length > 2))
  // Scripts without case do not show what is a name.
  return hasOrdinaryWords || (text.match(/\p{Lo}/gu)?.length ?? 0) >= 10
}
