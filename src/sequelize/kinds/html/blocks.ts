/** The sanitiser replaces an element by its content, which would run the texts of two blocks together. */
import type { DefaultTreeAdapterTypes as Tree } from 'parse5'

import { BLOCK_TAGS } from '../../../field/html.js'

const INHERITED = ['lang', 'dir', 'translate']

const isElement = (node: Tree.Node): node is Tree.Element => 'tagName' in node
const isBlock = (node: Tree.Node): node is Tree.Element => isElement(node) && BLOCK_TAGS.has(node.tagName)
const isSpace = (node: Tree.Node): boolean => 'value' in node && node.value.trim() === ''

/** Turns each block that is not allowed into paragraphs, or else into lines, which keep its language. */
export function replaceBlocks(parent: Tree.ParentNode, allowed: Readonly<Record<string, unknown>>): void {
  parent.childNodes = parent.childNodes.flatMap((node) => {
    if (!isElement(node)) return [node]
    replaceBlocks(node, allowed)
    if (!isBlock(node) || Object.hasOwn(allowed, node.tagName)) return [node]
    return Object.hasOwn(allowed, 'p') ? toParagraphs(node) : toLine(node)
  })
}

function toParagraphs(block: Tree.Element): Tree.ChildNode[] {
  const blocks: Tree.Element[] = []
  let open: Tree.Element | undefined
  for (const node of block.childNodes) {
    if (isBlock(node)) {
      blocks.push(node)
      open = undefined
    } else if (open) open.childNodes.push(node)
    else if (!isSpace(node) && node.nodeName !== '#comment') {
      blocks.push((open = { ...block, nodeName: 'p', tagName: 'p', attrs: [], childNodes: [node] }))
    }
  }
  const inherited = block.attrs.filter(({ name }) => INHERITED.includes(name) || name === 'style')
  for (const each of blocks)
    each.attrs.push(...inherited.filter(({ name }) => !each.attrs.some((own) => own.name === name)))
  // Even an empty block parts the text before it from that after it.
  return blocks.length > 0 ? blocks : toLine(block)
}

function toLine({ childNodes, parentNode }: Tree.Element): Tree.ChildNode[] {
  const lineEnd: Tree.TextNode = { nodeName: '#text', value: '\n', parentNode }
  return [lineEnd, ...childNodes, lineEnd]
}

/** A span that has lost all its attributes says nothing. */
export function removeEmptySpans(parent: Tree.ParentNode): void {
  parent.childNodes = parent.childNodes.flatMap((node) => {
    if (!isElement(node)) return [node]
    removeEmptySpans(node)
    return node.tagName === 'span' && node.attrs.length === 0 ? node.childNodes : [node]
  })
}
