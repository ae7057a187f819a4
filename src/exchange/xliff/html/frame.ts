/**
 * Where a piece of protected HTML belongs. It travels in the unit's id, which every tool returns, so the HTML can be
 * rebuilt from the file alone. Its form, `<position>.<count>.<kind>.<before>.<after>`, is part of the files' format.
 */
import { MAX_ID_LENGTH } from '../names.js'

export interface Frame {
  /** Counted from 1. */
  position: number
  count: number
  /**
   * `text` is a block without codes, and `coded` one with some. `markup` holds what stands around all blocks, if the
   * ids have no room for it. `locked` is one stretch of markup in its place; only earlier releases wrote it.
   */
  kind: 'text' | 'coded' | 'attribute' | 'markup' | 'locked'
  /** The markup on each side of it. */
  before: string
  after: string
}

const KINDS = { t: 'text', c: 'coded', a: 'attribute', m: 'markup', l: 'locked' } as const
const FRAME = /^(\d{1,6})\.(\d{1,6})\.([tcaml])\.([\w-]*)\.([\w-]*)$/

/** A letter stands for a start tag without attributes, and its capital for the end tag. Files depend on each pair. */
const TAGS = {
  ...{ p: 'p', d: 'div', q: 'blockquote', e: 'pre', s: 'section', n: 'hr', f: 'figure', g: 'figcaption' },
  ...{ a: 'h1', b: 'h2', c: 'h3', i: 'h4', j: 'h5', k: 'h6', u: 'ul', o: 'ol', l: 'li' },
  ...{ t: 'table', m: 'caption', v: 'thead', w: 'tbody', r: 'tr', h: 'th', z: 'td' },
}
const MARKUP_BY_SIGN = new Map<string, string>([
  ...Object.entries(TAGS).flatMap(([letter, tag]): [string, string][] => [
    [letter, `<${tag}>`],
    [letter.toUpperCase(), `</${tag}>`],
  ]),
  ['0', '\n'],
  ['1', ' '],
  ['2', '<br>'],
])
const SIGN_BY_MARKUP = new Map([...MARKUP_BY_SIGN].map(([sign, markup]) => [markup, sign]))
/** No text begins with it in base64url. */
const SIGNS_PREFIX = '-'

const REFERENCE = /( (?:alt|title)=")\[#(\d+)\]"/g
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

/** Quotation marks are escaped too, so that no text can look like an attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character)
}

/** What stands in a code for the text of an attribute. */
export function toReference(number: number): string {
  return `[#${number}]`
}

export function fillReferences(html: string, getText: (number: number) => string | undefined): string {
  return html.replace(REFERENCE, (reference, start: string, number: string) => {
    const text = getText(Number(number))
    return text === undefined ? reference : `${start}${text}"`
  })
}

/** Plain tags take one sign each, so `</p><p>` is `-Pp`. Any other markup is in base64url. */
function writeMarkup(html: string): string {
  const signs = html.match(/<\/?\w{1,10}>|[^]/g)?.map((part) => SIGN_BY_MARKUP.get(part))
  return signs?.every(Boolean) ? SIGNS_PREFIX + signs.join('') : Buffer.from(html).toString('base64url')
}

function readMarkup(text: string): string | undefined {
  if (!text.startsWith(SIGNS_PREFIX)) return Buffer.from(text, 'base64url').toString()
  // No id has more signs than this, and each grows into a tag.
  if (text.length > MAX_ID_LENGTH) return undefined
  const parts = [...text.slice(1)].map((sign) => MARKUP_BY_SIGN.get(sign))
  return parts.every(Boolean) ? parts.join('') : undefined
}

/** The code of a `markup` unit: what stands before each block, and after the last. */
export function writeMarkupList(markup: readonly string[]): string {
  return JSON.stringify(markup)
}

export function readMarkupList(code: string, blockCount: number): string[] | undefined {
  try {
    const list: unknown = JSON.parse(code)
    const isWhole = Array.isArray(list) && list.length === blockCount + 1
    return isWhole && list.every((item) => typeof item === 'string') ? list : undefined
  } catch {
    return undefined
  }
}

export function writeFrame({ position, count, kind, before, after }: Frame): string {
  return [position, count, kind[0], writeMarkup(before), writeMarkup(after)].join('.')
}

export function readFrame(text: string): Frame | undefined {
  const [, position, count, letter, ...sides] = FRAME.exec(text) ?? []
  const [before, after] = sides.map(readMarkup)
  if (!letter || before === undefined || after === undefined) return undefined
  return {
    position: Number(position),
    count: Number(count),
    kind: KINDS[letter as keyof typeof KINDS],
    before,
    after,
  }
}
