/** Cuts a text that is too long for one request. */
import type { DefaultTreeAdapterTypes as Tree } from 'parse5'

import { parseHtml, unlessPastLimits } from '../../field/html-tree.js'

/** The parts add up to the text. What lies between the pieces, such as the tags of a long list, is not sent. */
export interface Part {
  text: string
  isSent: boolean
}

/** The places to cut at, the best first. */
const BREAKS = [/\n\s*\n/g, /\n/g, /[.!?؟।]\s|[。！？]/g, /\s/g, /[^&;#\w]/gu]

const NO_TEXT = /<\/?[a-z](?:"[^"]*"|[^<>"])*>|&nbsp;/gi

/** A service may trim its answer, so the white space around a piece stays here. */
function toParts(text: string): Part[] {
  const start = text.length - text.trimStart().length
  const piece = text.trim()
  const parts = [text.slice(0, start), piece, text.slice(start + piece.length)]
  return parts.flatMap((part, at) => (part ? { text: part, isSent: at === 1 } : []))
}

function splitPlainText(text: string, limit: number): Part[] {
  const parts: Part[] = []
  let rest = text
  while (rest.length > limit) {
    const head = rest.slice(0, limit - Number(/[\udc00-\udfff]/.test(rest.charAt(limit))))
    const found = BREAKS.map((pattern) => [...head.matchAll(pattern)].at(-1)).find(
      (match) => match && match.index > head.length / 4,
    )
    const end = found ? found.index + found[0].length : head.length
    parts.push(...toParts(rest.slice(0, end)))
    rest = rest.slice(end)
  }
  return [...parts, ...toParts(rest)]
}

function splitHtml(html: string, root: Tree.ParentNode, limit: number): Part[] {
  const parts: Part[] = []
  let position = 0
  function take(end: number, canSend: boolean): void {
    const text = html.slice(position, end)
    if (canSend && text.replace(NO_TEXT, '').trim()) parts.push(...splitPlainText(text, limit))
    else if (text) parts.push({ text, isSent: false })
    position = Math.max(position, end)
  }

  function walk(parent: Tree.ParentNode): void {
    let end = position
    for (const node of parent.childNodes) {
      const { startOffset = end, endOffset = end } = node.sourceCodeLocation ?? {}
      if (endOffset - position > limit) take(startOffset, true)
      if ('tagName' in node && (endOffset - startOffset > limit || !node.sourceCodeLocation)) {
        take(startOffset, true)
        take(node.sourceCodeLocation?.startTag?.endOffset ?? startOffset, false)
        walk(node)
        take(endOffset, false)
      }
      end = Math.max(position, endOffset)
    }
    take(end, true)
  }
  walk(root)
  take(html.length, false)
  return parts
}

/** `limit` is the greatest length of a part that is sent. */
export function splitForRequests(text: string, isHtml: boolean, limit: number): Part[] {
  if (text.length <= limit) return [{ text, isSent: true }]
  const root = isHtml && unlessPastLimits(() => parseHtml(text, { withLocations: true }))
  return root ? splitHtml(text, root, limit) : splitPlainText(text, limit)
}
