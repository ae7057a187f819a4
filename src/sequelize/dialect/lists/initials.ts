/** Which first letters rule a text out of a page, so that SQLite need not hand it over at all. */
import type { Page } from './list-sql.js'

/** Scripts in which a text's place follows from its first letter, or from that and one more character. */
const PLAIN_LETTER = /^[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\p{Script=Han}]/u

/** All that an alphabet joins to such a letter: Welsh "ng" comes before h, and Maltese "ċ" before c. */
const JOINED = [
  '',
  ...`abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZžŽ'·`,
  ...Array.from({ length: 0x70 }, (_, offset) => String.fromCharCode(0x300 + offset)),
]

/** To a collator, this comes after every character. */
const LAST = '\uffff'

/**
 * If enough of a sample's rows come up to some text, the page ends there at the latest. Gives the letters with
 * which only texts beyond it begin.
 */
export function initialsBeyond(sample: readonly string[], { compare }: Intl.Collator, page: Page): string[] {
  const sign = page.isDescending ? -1 : 1
  const bound = sample.toSorted((one, other) => sign * compare(one, other))[page.offset + page.limit - 1]
  if (bound === undefined) return []

  const isBeyond = (start: string): boolean =>
    page.isDescending ? compare(start + LAST, bound) < 0 : compare(start, bound) > 0
  const initials = new Set(sample.flatMap((text) => PLAIN_LETTER.exec(text) ?? []))
  return [...initials].filter((initial) => JOINED.every((next) => isBeyond(initial + next)))
}
