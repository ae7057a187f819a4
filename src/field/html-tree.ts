/** The server's one way to parse HTML. It parses as a browser does, and checks its limits while it reads. */
import { createRequire } from 'node:module'

import type { DefaultTreeAdapterTypes as Tree, Token } from 'parse5'

import { BLOCK_TAGS } from './html.js'
import { describeProblem, type Problem, type ProblemCode } from './problem.js'

type Parse5 = typeof import('parse5')

/** The parts of parse5's parser that no option reaches. */
interface Parser {
  tokenizer: {
    currentToken: Token.TagToken
    write(html: string, isLast: boolean): void
    _leaveAttrName(): void
  }
  activeFormattingElements: { entries: unknown[] }
  getFragment(): Tree.DocumentFragment
  _adoptNodes(donor: Tree.ParentNode, recipient: Tree.ParentNode): void
}

export const HTML_LIMITS = {
  length: 1_000_000,
  /** The parser looks through the open elements for each tag. */
  depth: 200,
  /** Of one tag. The parser compares each with all before it. */
  attributes: 256,
  /** A browser repeats an unclosed tag in each later block, so tags can outgrow the text that they come from. */
  growth: 20,
  /** What the tags of even the shortest text may grow by. */
  allowance: 10_000,
} as const

export class HtmlLimitError extends Error {
  readonly problem: Problem

  constructor(code: ProblemCode, limit?: number) {
    const problem = limit === undefined ? { code } : { code, options: { limit } }
    super(`The HTML ${describeProblem(problem)}.`)
    this.problem = problem
  }
}

let parse5: Parse5 | undefined

/**
 * Setters cannot wait for an import, and an app without HTML should not pay for one. This is parse5's CommonJS
 * build, which version 8 no longer has: AWS Lambda and Jest cannot require an ES module.
 */
export function loadParse5(): Parse5 {
  return (parse5 ??= createRequire(import.meta.url)('parse5') as Parse5)
}

export const isElement = (node: Tree.Node): node is Tree.Element => 'tagName' in node
export const isBlock = (node: Tree.Node): boolean => isElement(node) && BLOCK_TAGS.has(node.tagName)
export const isSpace = (node: Tree.Node): boolean => 'value' in node && node.value.trim() === ''

/** The fewest characters that a start tag can be written in. */
function measureTag(name: string, attributes: readonly Token.Attribute[]): number {
  return attributes.reduce((sum, each) => sum + each.name.length + each.value.length + 1, name.length + 2)
}

/** Refuses a tree that is too deep to walk or too large to write, before anything does either. */
export function checkTree(root: Tree.ParentNode): void {
  let length = 0
  function visit(parent: Tree.ParentNode, depth: number): void {
    for (const node of parent.childNodes) {
      if (!isElement(node)) continue
      // The innermost element may hold one that is never open, such as an image.
      if (depth > HTML_LIMITS.depth) throw new HtmlLimitError('tooDeep', HTML_LIMITS.depth)
      length += measureTag(node.tagName, node.attrs)
      if (length > HTML_LIMITS.length) throw new HtmlLimitError('tooMuchMarkup')
      visit(node, depth + 1)
    }
  }
  visit(root, 0)
}

/** The parser works at the end of a list of children, where parse5's own adapter looks last. */
function createTreeAdapter(maxMarkup: number): Parse5['defaultTreeAdapter'] {
  const standard = loadParse5().defaultTreeAdapter
  let markup = 0
  const adapter: typeof standard = {
    ...standard,
    createElement(name, namespace, attributes) {
      markup += measureTag(name, attributes)
      if (markup > maxMarkup) throw new HtmlLimitError('tooMuchMarkup')
      return standard.createElement(name, namespace, attributes)
    },
    insertBefore(parent, node, reference) {
      parent.childNodes.splice(parent.childNodes.lastIndexOf(reference), 0, node)
      node.parentNode = parent
    },
    insertTextBefore(parent, text, reference) {
      const previous = parent.childNodes[parent.childNodes.lastIndexOf(reference) - 1]
      if (previous && standard.isTextNode(previous)) previous.value += text
      else adapter.insertBefore(parent, standard.createTextNode(text), reference)
    },
    detachNode(node) {
      node.parentNode?.childNodes.splice(node.parentNode.childNodes.lastIndexOf(node), 1)
      node.parentNode = null
    },
    // These are the attributes of `html` and `body`, which a fragment does not have.
    adoptAttributes: () => undefined,
  }
  return adapter
}

/** Throws `HtmlLimitError` as soon as a limit is passed. Copies of an unclosed element share its `attrs`. */
export function parseHtml(html: string, { withLocations = false } = {}): Tree.DocumentFragment {
  const { length, depth, attributes, growth, allowance } = HTML_LIMITS
  if (html.length > length) throw new HtmlLimitError('tooLong', length)
  const treeAdapter = createTreeAdapter(allowance + Math.min(length, html.length * growth))
  const options = { treeAdapter, sourceCodeLocationInfo: withLocations }
  // parse5's types hide the members that are replaced below.
  const parser = loadParse5().Parser.getFragmentParser(null, options) as unknown as Parser
  const { tokenizer, activeFormattingElements } = parser

  let open = 0
  treeAdapter.onItemPush = () => {
    // The second list has the unclosed elements that are to be repeated, and a mark for each open cell.
    if (++open > depth || activeFormattingElements.entries.length > depth * 2)
      throw new HtmlLimitError('tooDeep', depth)
  }
  treeAdapter.onItemPop = () => void open--

  const addAttribute = tokenizer._leaveAttrName.bind(tokenizer)
  tokenizer._leaveAttrName = () => {
    addAttribute()
    if (tokenizer.currentToken.attrs.length > attributes)
      throw new HtmlLimitError('tooManyAttributes', attributes)
  }
  // parse5 takes children from the front one by one, which costs the square of their number.
  parser._adoptNodes = (donor, recipient) => {
    for (const child of donor.childNodes.splice(0)) treeAdapter.appendChild(recipient, child)
  }

  tokenizer.write(html, true)
  const root = parser.getFragment()
  checkTree(root)
  return root
}

/** Runs work that parses HTML, and gives nothing if the HTML is past a limit. A table may hold such from before. */
export function unlessPastLimits<Result>(work: () => Result): Result | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof HtmlLimitError) return undefined
    throw error
  }
}

/** The text of a tree, with a line for each block. */
export function getText(node: Tree.Node): string {
  if (!('childNodes' in node)) return 'value' in node ? node.value : ''
  if (node.nodeName === 'br') return '\n'
  const text = node.childNodes.map(getText).join('')
  return isBlock(node) ? `\n${text}\n` : text
}
