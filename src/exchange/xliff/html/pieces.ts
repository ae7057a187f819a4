/** Takes HTML apart into the pieces that a translation tool shows: each block, and each `alt` and `title`. */
import { type DefaultTreeAdapterTypes as Tree, parseFragment, serializeOuter } from 'parse5'

import { BLOCK_TAGS } from '../../../field/html.js'
import { escapeHtml, type Frame, toReference } from './frame.js'

/** Text, a code that stands alone, or a pair of codes around more. */
export type Inline = string | { code: string } | { start: string; end: string; content: Inline[] }

export interface Piece extends Pick<Frame, 'before' | 'after'> {
  /** A locked piece is markup that is too long for an id. */
  kind: 'block' | 'attribute' | 'locked'
  content: Inline[]
}

interface Splitting {
  /** Whether blocks are pieces. Otherwise their tags are codes in one piece. */
  blocks: boolean
  attributes: boolean
}

const TRANSLATED_ATTRIBUTES = ['alt', 'title']
const MAX_FRAME_LENGTH = 120

const isElement = (node: Tree.Node): node is Tree.Element => 'tagName' in node
const hasBlock = (node: Tree.Node): boolean =>
  isElement(node) && (BLOCK_TAGS.has(node.tagName) || node.childNodes.some(hasBlock))

function isTranslatable({ attrs }: Tree.Element, inherited: boolean): boolean {
  const setting = attrs.find(({ name }) => name === 'translate')?.value
  return setting === undefined ? inherited : setting !== 'no'
}

function getTags(element: Tree.Element): { start: string; end: string } {
  const empty = serializeOuter({ ...element, childNodes: [] })
  const end = empty.endsWith(`</${element.tagName}>`) ? `</${element.tagName}>` : ''
  return { start: empty.slice(0, empty.length - end.length), end }
}

function hasText(content: readonly Inline[]): boolean {
  return content.some((item) =>
    typeof item === 'string' ? item.trim() !== '' : 'content' in item && hasText(item.content),
  )
}

function toHtml(content: readonly Inline[]): string {
  const write = (item: Inline): string =>
    typeof item === 'string'
      ? escapeHtml(item)
      : 'code' in item
        ? item.code
        : item.start + toHtml(item.content) + item.end
  return content.map(write).join('')
}

/** The attributes' pieces come last. A code names each by its number among them. */
function splitHtml(html: string, splitting: Splitting = { blocks: true, attributes: true }): Piece[] {
  const pieces: Piece[] = []
  const attributes: Piece[] = []
  let markup = ''

  function open(element: Tree.Element, translates: boolean): { start: string; end: string } {
    for (const attribute of element.attrs) {
      const { name, value } = attribute
      if (!splitting.attributes || !translates || !TRANSLATED_ATTRIBUTES.includes(name) || !value.trim())
        continue
      attribute.value = toReference(
        attributes.push({ kind: 'attribute', content: [value], before: '', after: '' }),
      )
    }
    return getTags(element)
  }

  function toInline(node: Tree.ChildNode, inherited: boolean): Inline {
    if (!isElement(node)) return 'value' in node && inherited ? node.value : { code: serializeOuter(node) }
    const translates = isTranslatable(node, inherited)
    const tags = open(node, translates)
    const content = node.childNodes.map((child) => toInline(child, translates))
    return hasText(content) ? { ...tags, content } : { code: tags.start + toHtml(content) + tags.end }
  }

  function takeMarkup(isOwnPiece = markup.length > MAX_FRAME_LENGTH): string {
    if (isOwnPiece) pieces.push({ kind: 'locked', content: [{ code: markup }], before: '', after: '' })
    const taken = isOwnPiece ? '' : markup
    markup = ''
    return taken
  }

  function addRun(content: Inline[]): void {
    if (!hasText(content)) return void (markup += toHtml(content))
    const before = takeMarkup()
    pieces.push({ kind: 'block', content, before, after: '' })
  }

  function walk(nodes: Tree.ChildNode[], inherited: boolean): void {
    let run: Inline[] = []
    for (const node of nodes) {
      if (!splitting.blocks || !isElement(node) || !hasBlock(node)) {
        run.push(toInline(node, inherited))
        continue
      }
      addRun(run)
      run = []
      const translates = isTranslatable(node, inherited)
      const { start, end } = open(node, translates)
      markup += start
      walk(node.childNodes, translates)
      markup += end
    }
    addRun(run)
  }

  walk(parseFragment(html).childNodes, true)
  const last = pieces.at(-1)
  if (last) last.after = takeMarkup()
  else takeMarkup(true)
  return [...pieces, ...attributes]
}

function haveSameFrames(source: readonly Piece[], target: readonly Piece[]): boolean {
  const describe = (pieces: readonly Piece[]): string =>
    JSON.stringify(
      pieces.map(({ kind, before, after, content }) => [kind, before, after, kind === 'locked' && content]),
    )
  return describe(source) === describe(target)
}

/**
 * The pieces of a source and of its translation, in pairs. A translation whose blocks differ cannot be paired by
 * block. If it `isNeeded`, the whole text is one piece. Otherwise it is left out.
 */
export function pairPieces(
  source: string,
  target: string,
  isNeeded: boolean,
): [source: Piece[], target: Piece[]] {
  const [sources, targets] = [splitHtml(source), target ? splitHtml(target) : []]
  if (haveSameFrames(sources, targets)) return [sources, targets]
  if (!target || !isNeeded) return [sources, []]
  for (const attributes of [true, false]) {
    const [whole = [], translated = []] = [source, target].map((html) =>
      splitHtml(html, { blocks: false, attributes }),
    )
    if (haveSameFrames(whole, translated)) return [whole, translated]
  }
  return [sources, []]
}
