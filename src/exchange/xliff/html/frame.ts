/**
 * Where a piece of protected HTML belongs. It travels in the unit's id, which every tool returns, so the HTML can be
 * rebuilt from the file alone. Its form, `<position>.<count>.<kind>.<before>.<after>`, is part of the files' format.
 */

export interface Frame {
  /** Counted from 1. */
  position: number
  count: number
  /** `text` is a block without codes, and `coded` one with some. */
  kind: 'text' | 'coded' | 'attribute' | 'locked'
  /** The markup on each side of it. In the id it is in base64url. */
  before: string
  after: string
}

const KINDS = { t: 'text', c: 'coded', a: 'attribute', l: 'locked' } as const
const FRAME = /^(\d{1,6})\.(\d{1,6})\.([tcal])\.([\w-]*)\.([\w-]*)$/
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

export function writeFrame({ position, count, kind, before, after }: Frame): string {
  return [
    position,
    count,
    kind[0],
    ...[before, after].map((html) => Buffer.from(html).toString('base64url')),
  ].join('.')
}

export function readFrame(text: string): Frame | undefined {
  const [, position, count, letter, ...sides] = FRAME.exec(text) ?? []
  if (!letter) return undefined
  const [before = '', after = ''] = sides.map((side) => Buffer.from(side, 'base64url').toString())
  return {
    position: Number(position),
    count: Number(count),
    kind: KINDS[letter as keyof typeof KINDS],
    before,
    after,
  }
}
