/** The text and the block structure of HTML. Patterns are enough here, since nothing is stored or shown. */
import { BLOCK_TAGS } from '../../field/html.js'

/** Each character can match in one way only, so an unclosed tag is given up in linear time. */
const TAG = /<(\/?)([a-z][a-z\d]*)(?![a-z\d])([^<>"]*(?:"[^"]*"[^<>"]*)*)>/gi
const ADDRESS = /\s(?:href|src)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/i
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' }

export function decodeEntities(text: string): string {
  return text.replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(\w{2,8}));/gi, (_, number?: string, name = '') =>
    number
      ? String.fromCodePoint(Number(`0${number}`))
      : (Object.hasOwn(ENTITIES, name) && ENTITIES[name]) || '',
  )
}

/** What a reader sees, with a line for each block, and the addresses of its links and images. */
export function toPlainText(html: string): { text: string; addresses: string[] } {
  const addresses: string[] = []
  const text = html.replace(TAG, (_, _end, name: string, attributes: string) => {
    const address = ADDRESS.exec(attributes)?.slice(1).join('')
    if (address) addresses.push(decodeEntities(address).replace(/^mailto:/, ''))
    return BLOCK_TAGS.has(name.toLowerCase()) || name === 'br' ? '\n' : ''
  })
  return { text: decodeEntities(text), addresses }
}

/** An editor adds empty paragraphs, a paragraph inside each list item and cell, and a table's body. */
function listBlocks(html: string): string {
  const essential = html
    .replace(/<p>(?:<br>)?<\/p>/g, '')
    .replace(/(<(?:li|td|th|blockquote)\b[^<>]*>\s*)<p\b[^<>]*>/g, '$1')
  const names = [...essential.matchAll(TAG)].flatMap(([, end, name = '']) => (end ? [] : name.toLowerCase()))
  return names.filter((name) => BLOCK_TAGS.has(name) && name !== 'tbody').join()
}

/** Inline markup does not count: emphasis moves with the words, and some scripts do without it. */
export function hasSameStructure(source: string, target: string): boolean {
  const [wanted, given] = [listBlocks(source), listBlocks(target)]
  return wanted === given || (wanted === '' && given === 'p')
}
