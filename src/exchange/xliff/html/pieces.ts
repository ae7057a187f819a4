/** Takes HTML apart into the pieces that a translation tool shows: each block, and each `alt` and `title`. */
import type { DefaultTreeAdapterTypes as Tree } from 'parse5'

import { isBlock, isElement, loadParse5, parseHtml } from '../../../field/html-tree.js'
import { escapeHtml, type Frame, toReference } from './frame.js'

/** Text, a code that stands alone, or a pair of codes around more. */
export type Inline = string | { code: string } | { start: string; end: string; content: Inline[] }

export interface Piece {
  kind: Extract<Frame['kind'], 'text' | 'coded' | 'attribute'>
  content: Inline[]
}

export interface SplitHtml {
  /** The blocks, then the attributes. A code names an attribute by its number among these. */
  pieces: Piece[]
  /** What stands before each block, and after the last. */
  markup: string[]
}

interface Splitting {
  /** Whether blocks are pieces. Otherwise their tags are codes in one piece. */
  blocks: boolean
  attributes: boolean
}

const TRANSLATED_ATTRIBUTES = ['alt', 'title']

const hasBlock = (node: Tree.Node): boolean =>
  isElement(node) && (isBlock(node) || node.childNodes.some(hasBlock))

function isTranslatable({ attrs }: Tree.Element, inherited: boolean): boolean {
  const setting = attrs.find(({ name }) => name === 'translate')?.value
  return setting === undefined ? inherited : setting !== 'no'
}

function getTags(element: Tree.Element): { start: string; end: string } {
  const empty = loadParse5().serializeOuter({ ...element, childNodes: [] })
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

function splitHtml(html: string, splitting: Splitting = { blocks: true, attributes: true }): SplitHtml {
  const pieces: Piece[] = []
  const attributes: Piece[] = []
  const markup: string[] = []
  let sinceBlock = ''

  function open(element: Tree.Element, translates: boolean): { start: string; end: string } {
    const attrs = element.attrs.map((attribute) => {
      const { name, value } = attribute
      if (!splitting.attributes || !translates || !TRANSLATED_ATTRIBUTES.includes(name) || !value.trim())
        return attribute
      return { ...attribute, value: toReference(attributes.push({ kind: 'attribute', content: [value] })) }
    })
    return getTags({ ...element, attrs })
  }

  function toInline(node: Tree.ChildNode, inherited: boolean): Inline {
    if (!isElement(node))
      return 'value' in node && inherited ? node.value : { code: loadParse5().serializeOuter(node) }
    const translates = isTranslatable(node, inherited)
    const tags = open(node, translates)
    const content = node.childNodes.map((child) => toInline(child, translates))
    return hasText(content) ? { ...tags, content } : { code: tags.start + toHtml(content) + tags.end }
  }

  function addRun(content: Inline[]): void {
    if (splitting.blocks && !hasText(content)) return void (sinceBlock += toHtml(content))
    pieces.push({ kind: content.every((item) => typeof item === 'string') ? 'text' : 'coded', content })
    markup.push(sinceBlock)
    sinceBlock = ''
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
      sinceBlock += start
      walk(node.childNodes, translates)
      sinceBlock += end
    }
    addRun(run)
  }

  walk(parseHtml(html).childNodes, true)
  return { pieces: [...pieces, ...attributes], markup: [...markup, sinceBlock] }
}

function haveSameFrames(source: SplitHtml, target: SplitHtml): boolean {
  const describe = ({ pieces, markup }: SplitHtml): string => JSON.stringify([pieces.length, markup])
  return describe(source) === describe(target)
}

/**
 * The pieces of a source and of its translation, in pairs. A translation whose blocks differ cannot be paired by
 * block. If it `isNeeded`, the whole text is one piece. Otherwise it is left out, as it is where the source has
 * nothing to translate. Throws `HtmlLimitError` if either is past a limit.
 */
export function pairPieces(
  source: string,
  target: string,
  isNeeded: boolean,
): [source: SplitHtml, target?: SplitHtml] {
  const sources = splitHtml(source)
  if (!target) return [sources]
  const targets = splitHtml(target)
  if (haveSameFrames(sources, targets)) return [sources, targets]
  if (!isNeeded || sources.pieces.length === 0) return [sources]
  const splitWhole = (attributes: boolean): [SplitHtml, SplitHtml] => [
    splitHtml(source, { blocks: false, attributes }),
    splitHtml(target, { blocks: false, attributes }),
  ]
  const withAttributes = splitWhole(true)
  return haveSameFrames(...withAttributes) ? withAttributes : splitWhole(false)
}
