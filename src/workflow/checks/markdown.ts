/** The links and images of Markdown in plain text. */
import { listDifferences } from './tokens.js'

const ADDRESS = String.raw`(?:[^\s()（）]|\([^\s()]{0,200}\)){1,2000}`
const TITLE = String.raw`(?: +"[^"\n]{0,500}")?`
/** An escaped character, an opening bracket, or a closing one with the address or the label that follows it. */
const BRACKET = new RegExp(String.raw`\\.|!?\[|\](?:\((${ADDRESS})${TITLE}\)|\[([^[\]]+)\])?`, 'g')
const DEFINITION = /^ {0,3}\[([^[\]\n]+)\]: *(\S+)$/gm
const LOOSE_ADDRESS = new RegExp(String.raw`\][ \u00a0]?[(（] ?((${ADDRESS})${TITLE}) ?[)）]`, 'g')

/** Each link without its text, such as "[…](/rules)". */
function listLinks(text: string): string[] {
  const definitions = [...text.matchAll(DEFINITION)]
  const addresses = new Map(definitions.map(([, label = '', address]) => [label.toLowerCase(), address]))
  const open: string[] = []
  const links: string[] = []
  for (const [found, inline, label = ''] of text.matchAll(BRACKET)) {
    if (found.startsWith('\\')) continue
    if (found.endsWith('[')) open.push(found)
    else {
      const [start, address] = [open.pop(), inline ?? addresses.get(label.toLowerCase())]
      if (start && address) links.push(`${start}…](${address})`)
    }
  }
  return links
}

export function listChangedMarkdownLinks(source: string, target: string): string[] {
  const wanted = listLinks(source)
  return wanted.length > 0 ? listDifferences(wanted, listLinks(target)) : []
}

/** Mends "[text] (address)" and full-width parentheses, where the source has a link to that address. */
export function repairMarkdownLinks(source: string, answer: string): string {
  const isTight = new Map<string | undefined, boolean>()
  for (const [found, inside, address] of source.matchAll(LOOSE_ADDRESS))
    isTight.set(address, found === `](${inside})` && isTight.get(address) !== false)
  if (isTight.size === 0) return answer
  return answer.replace(LOOSE_ADDRESS, (found, inside: string, address: string) =>
    isTight.get(address) ? `](${inside})` : found,
  )
}
