/** Applies an allow-list to a tree. Only text, and the elements and attributes that the list names, are kept. */
import type { DefaultTreeAdapterTypes as Tree, Token } from 'parse5'

import { isElement } from '../../../field/html-tree.js'
import type { AllowedAttribute, AllowList } from './allow-list.js'

const toSet = (names: string): ReadonlySet<string> => new Set(names.split(' '))

/** Elements whose content is no text for readers. */
const DROPPED_WHOLE = toSet('script style template noscript noembed noframes iframe object title textarea')
const TABLE_PARTS = toSet('thead tbody tfoot tr th td')
/** A parser skips a line break at the start of these. */
const SKIPS_FIRST_BREAK = toSet('pre listing textarea')
const ADDRESSES = toSet('href src cite poster action formaction data xlink:href')
/** A pattern applies to each word of these. */
const WORD_LISTS = toSet('class rel headers sandbox itemprop aria-describedby aria-labelledby')

/** Each attribute's name, with the pattern for its value if it has one. */
type Rules = ReadonlyMap<string, RegExp | undefined>

function toRules(attributes: readonly AllowedAttribute[]): Rules {
  const rules = new Map<string, RegExp | undefined>()
  for (const each of attributes) {
    const [name, pattern] = typeof each === 'string' ? [each] : each
    if (!rules.has(name.toLowerCase())) rules.set(name.toLowerCase(), pattern)
  }
  return rules
}

export class Filter {
  readonly #tags: ReadonlyMap<string, Rules>
  readonly #protocols: ReadonlySet<string>

  constructor({ tags, protocols }: AllowList) {
    const shared = tags['*'] ?? []
    this.#tags = new Map(Object.entries(tags).map(([tag, own]) => [tag, toRules([...own, ...shared])]))
    this.#protocols = new Set(protocols.map((protocol) => protocol.toLowerCase()))
  }

  allows(tag: string): boolean {
    return this.#tags.has(tag)
  }

  /** Those of the attributes that an element of this name may have. */
  keepAttributes(tag: string, attributes: readonly Token.Attribute[]): Token.Attribute[] {
    const rules = this.#tags.get(tag)
    return attributes.flatMap((attribute) => {
      const { prefix, value } = attribute
      const name = (prefix ? `${prefix}:${attribute.name}` : attribute.name).toLowerCase()
      const rule = name.startsWith('data-') && !rules?.has(name) ? 'data*' : name
      if (!rules?.has(rule) || (ADDRESSES.has(name) && !this.#allowsAddress(value))) return []
      const pattern = rules.get(rule)
      // Unlike `test`, `search` keeps no state in a global pattern.
      const matches = (text: string): boolean => !pattern || text.search(pattern) !== -1
      if (!WORD_LISTS.has(name)) return matches(value) ? { ...attribute } : []
      return { ...attribute, value: (value.match(/[^ \t\n\f\r]+/g) ?? []).filter(matches).join(' ') }
    })
  }

  apply(root: Tree.ParentNode): void {
    this.#keepNodes(root.childNodes.splice(0), root, false)
  }

  /** Whatever stands before a colon counts as a scheme, unless a path, a query or a fragment has begun. */
  #allowsAddress(address: string): boolean {
    const scheme = /^([^:/?#]*):/.exec(address)?.[1]
    return scheme === undefined || this.#protocols.has(scheme.trimStart().toLowerCase())
  }

  #keepNodes(nodes: readonly Tree.ChildNode[], parent: Tree.ParentNode, isInTable: boolean): void {
    for (const node of nodes) {
      if (isElement(node)) this.#keepElement(node, parent, isInTable)
      // Text is escaped by the rules of its parent, so it must not go on naming one that was removed.
      else if ('value' in node) parent.childNodes.push({ ...node, parentNode: parent })
    }
  }

  #keepElement(given: Tree.Element, parent: Tree.ParentNode, isInTable: boolean): void {
    const { nodeName, tagName, namespaceURI } = given
    const attrs = this.keepAttributes(tagName, given.attrs)
    const isKept =
      this.allows(tagName) &&
      (isInTable || !TABLE_PARTS.has(tagName)) &&
      // A span that has lost all its attributes says nothing.
      (tagName !== 'span' || attrs.length > 0)
    const holdsTable = isInTable || tagName === 'table'
    if (!isKept) {
      if (!DROPPED_WHOLE.has(tagName)) this.#keepNodes(given.childNodes, parent, holdsTable)
      return
    }

    const element: Tree.Element = {
      nodeName,
      tagName,
      namespaceURI,
      attrs,
      childNodes: [],
      parentNode: parent,
    }
    if ('content' in given)
      Object.assign(element, { content: { nodeName: '#document-fragment', childNodes: [] } })
    parent.childNodes.push(element)
    this.#keepNodes(given.childNodes, element, holdsTable)
    const [first] = element.childNodes
    if (SKIPS_FIRST_BREAK.has(tagName) && first && 'value' in first && first.value.startsWith('\n'))
      first.value = `\n${first.value}`
  }
}
