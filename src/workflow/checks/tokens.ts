/** The parts of a text that a translation has to keep exactly: links and placeholders. */

/** A link ends where a script without spaces goes on, and at a parenthesis that it has not opened. */
const LINK =
  /(?:\bhttps?:\/\/|\bwww\.)(?:[^\s()<>"“”„«»\u0e00-\u0e7f\u3000-\u9fff\uac00-\ud7af\uff00-\uffef]|(?<!\])\([^\s()]{0,200}\)){1,4000}|(?<![\w.+-])[\w.+-]{1,64}@[a-z\d-]+(?:\.[a-z\d-]+)+/gi
const CLOSING_PUNCTUATION = /[.,;:!?)\]'’،؟।]{1,10}$/

const NAME = String.raw`(?!\.\.)[\p{L}\p{N}_.$-]{1,80}`
const PRINTF = String.raw`%(?:\d{1,2}\$|\(\w{1,80}\))?[-+#0']?(?:\d{1,3}|\*(?:\d\$)?)?(?:\.(?:\d{1,3}|\*(?:\d\$)?))?(?:hh?|ll?|z)?[sdifuxXc@]`
const PLACEHOLDER = new RegExp(
  [
    // An escaped percent sign starts nothing.
    '%%',
    String.raw`\{{2,3}[^{}]{1,200}\}{2,3}`,
    // Also the start of an ICU message, such as "{count, plural".
    String.raw`[$%#]?\{\s*${NAME}\s*(?:\}|,\s*(?:plural|select|selectordinal|number|date|time)\b|[:!][^{}\s]{1,20}\})`,
    // Python, Liquid, ERB, Ruby, react-i18next, i18next and Mailchimp.
    String.raw`\{\}|\{%[^{}%]{1,200}%\}|<%[=-]?\s[^<>%]{1,200}%>|%<\w{1,80}>[a-z]|<\/?\d{1,2}\/?>|\$t\([^()]{1,200}\)|\*\|\w{1,80}\|\*`,
    // "%NAME%" and "$name", but not "$US".
    String.raw`%[A-Za-z_]\w{2,80}%(?!\w)|(?<![\w$])\$(?:[a-z_]\w{2,80}|[A-Z][A-Z_]{3,80})`,
    // "100%ig" and "50 %sale" have none.
    String.raw`(?<!\d\s?)${PRINTF}|${PRINTF}(?![a-zà-ÿ])`,
  ].join('|'),
  'gu',
)
const WHOLE_PRINTF = new RegExp(`^(?!%\\()${PRINTF}$`)
const ICU_BRACE = /\{(\s*[^\s{},]+\s*,\s*(?:plural|select))?|\}/g

/** Removes the braces around the branches of ICU messages, whose content is text. */
function openBranches(text: string): string {
  const open: ('choice' | 'branch' | 'other')[] = []
  return text.replace(ICU_BRACE, (found, choice?: string) => {
    if (found === '}') return open.pop() === 'branch' ? ' ' : found
    open.push(choice ? 'choice' : open.at(-1) === 'choice' ? 'branch' : 'other')
    return open.at(-1) === 'branch' ? ' ' : found
  })
}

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
    if (found === '%%') return found
    // A translation numbers "%s" in order to move it, and may give it another width. "%i" means "%d".
    if (WHOLE_PRINTF.test(found))
      positional.push(
        found
          .toLowerCase()
          .replace(/[^%a-z@]/g, '')
          .replace('i', 'd'),
      )
    else if (found === '{}') positional.push(found)
    else named.add(found.replace(/\s/g, ''))
    return ' '
  }
  let rest = openBranches(text)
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
