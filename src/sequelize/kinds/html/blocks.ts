/** The sanitiser replaces an element by its content, which would run the texts of two blocks together. */
import type { DefaultTreeAdapterTypes as Tree } from 'parse5'

import { isBlock, isElement, isSpace } from '../../../field/html-tree.js'
import type { Filter } from './filter.js'

const INHERITED = ['lang', 'dir', 'translate', 'style']

/** Turns each block that is not allowed into paragraphs, or else into lines, which keep its language. */
export function replaceBlocks(parent: Tree.ParentNode, filter: Filter): void {
  for (const node of parent.childNodes.splice(0)) {
    if (isElement(node)) replaceBlocks(node, filter)
    if (!isElement(node) || !isBlock(node) || filter.allows(node.tagName)) parent.childNodes.push(node)
    else
      for (const each of filter.allows('p') ? toParagraphs(node, filter) : toLine(node))
        parent.childNodes.push(each)
  }
}

function toParagraphs(block: Tree.Element, filter: Filter): Tree.ChildNode[] {
  const blocks: Tree.Element[] = []
  let open: Tree.Element | undefined
  for (const node of block.childNodes) {
    if (isElement(node) && isBlock(node)) {
      blocks.push(node)
      open = undefined
    } else if (open) open.childNodes.push(node)
    else if (!isSpace(node) && node.nodeName !== '#comment') {
      blocks.push((open = { ...block, nodeName: 'p', tagName: 'p', attrs: [], childNodes: [node] }))
    }
  }
  const inherited = block.attrs.filter(({ name }) => INHERITED.includes(name))
  for (const attribute of filter.keepAttributes('p', inherited)) {
    for (const { attrs } of blocks)
      if (!attrs.some(({ name }) => name === attribute.name)) attrs.push(attribute)
  }
  // Even an empty block parts the text before it from that after it.
  return blocks.length > 0 ? blocks : toLine(block)
}

function toLine({ childNodes, parentNode }: Tree.Element): Tree.ChildNode[] {
  const lineEnd: Tree.TextNode = { nodeName: '#text', value: '\n', parentNode }
  return [lineEnd, ...childNodes, lineEnd]
}
