/** The parts of a text that a translation has to keep exactly: links and placeholders. */

/** A link ends where a script without spaces goes on. */
const LINK =
  /(?:\bhttps?:\/\/|\bwww\.)[^\s<>"“”„«»\u0e00-\u0e7f\u3000-\u9fff\uac00-\ud7af\uff00-\uffef]+|(?<![\w.+-])[\w.+-]{1,64}@[a-z\d-]+(?:\.[a-z\d-]+)+/gi
const CLOSING_PUNCTUATION = /[.,;:!?)\]'’،؟।]{1,10}$/

const NAME = String.raw`[\p{L}\p{N}_.$-]{1,80}`
const PLACEHOLDER = new RegExp(
  [
    String.raw`\{\{[^{}]{1,200}\}\}`,
    // Also the start of an ICU message, such as "{count, plural".
    String.raw`[$%]?\{\s*${NAME}\s*(?:\}|,\s*(?:plural|select|selectordinal|number|date|time)\b|:[^{}\s]{1,20}\})`,
    // "100%ig" and "50%sale" have none.
    String.raw`(?<![\d%])%(?:\d{1,2}\$|\(\w{1,80}\))?(?:\.\d)?(?:l{0,2}[sdif]|@)(?![a-zà-ÿ])`,
  ].join('|'),
  'gu',
)
const ICU_CHOICE = /,\s*(?:plural|select)/
/** The brace that opens a branch of an ICU message, whose content is text. */
const ICU_BRANCH = /((?:(?:plural|select|selectordinal)\s*,|\})\s*=?\w+\s*)\{/g

/** The text without its links and e-mail addresses, and those. */
export function splitLinks(text: string): [rest: string, links: string[]] {
  const links: string[] = []
  const rest = text.replace(LINK, (link) => (links.push(link.replace(CLOSING_PUNCTUATION, '')), ' '))
  return [rest, links]
}

/** The text without its placeholders, and those. A named one is listed once, since grammar may repeat it. */
export function splitPlaceholders(text: string, own?: RegExp): [rest: string, placeholders: string[]] {
  const named = new Set<string>()
  const positional: string[] = []
  const take = (found: string): string => {
    // A translation numbers "%s" in order to move it.
    if (/^%[^({]/.test(found)) positional.push(found.replace(/\d+\$/, ''))
    else named.add(found.replace(/\s/g, ''))
    return ' '
  }
  let rest = ICU_CHOICE.test(text) ? text.replace(ICU_BRANCH, '$1 ') : text
  if (own)
    rest = rest.replace(
      new RegExp(own, `${own.flags.replace(/[gy]/g, '')}g`),
      (found) => found && take(found),
    )
  return [rest.replace(PLACEHOLDER, take), [...named, ...positional]]
}

/** The items that one list has more often than the other. */
export function listDifferences(source: readonly string[], target: readonly string[]): string[] {
  const balance = new Map<string, number>()
  for (const item of source) balance.set(item, (balance.get(item) ?? 0) + 1)
  for (const item of target) balance.set(item, (balance.get(item) ?? 0) - 1)
  return [...balance].flatMap(([item, count]) => (count === 0 ? [] : item))
}
