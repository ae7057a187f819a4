/** What the dialects agree on when they take the text out of HTML. */

/** These elements can stand inside a word. Any other tag parts two words. */
export const INLINE_TAGS =
  'a abbr b bdi bdo cite code del em font i ins kbd mark q rb rp rt rtc ruby s small span strong sub sup u wbr'.split(
    ' ',
  )

/** The entities that the sanitiser writes, and those for quotes. `&amp;` has to come last. */
export const ENTITIES = [
  ['&nbsp;', ' '],
  ['&lt;', '<'],
  ['&gt;', '>'],
  ['&quot;', '"'],
  ['&#39;', "'"],
  ['&amp;', '&'],
] as const

/** The rest of a tag. An attribute's value may hold a `>`. */
const REST = '[^>"]*("[^"]*"[^>"]*)*>'

/** Regular expressions with their replacements. A ruby annotation is left out, so that the word below it stays whole. */
export const TAG_PATTERNS = [
  [`(?i)<r[pt]( ${REST}|>)[^<]*|</?(${INLINE_TAGS.join('|')})( ${REST}|>)`, ''],
  [`<[a-zA-Z/!]${REST}`, ' '],
] as const
