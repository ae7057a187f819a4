/**
 * Keeps links within a text working. A browser makes each `id` and `name` a property of `window` or `document`,
 * where it could replace what a script relies on. So each gets a prefix, and the links to it follow.
 */
import type { DefaultTreeAdapterTypes as Tree, Token } from 'parse5'

import { isBlock, isElement, isSpace } from '../../../field/html-tree.js'
import type { Filter } from './filter.js'

/** Stored texts depend on it. */
const PREFIX = 'user-content-'
const NAMES = ['id', 'name']
const REFERENCES = ['aria-describedby', 'aria-labelledby']

const addPrefix = (name: string): string => (name.startsWith(PREFIX) ? name : PREFIX + name)
const findId = ({ attrs }: Tree.Element): Token.Attribute | undefined =>
  attrs.find(({ name }) => name === 'id')
const isLink = ({ name, value }: Token.Attribute): boolean => name === 'href' && value.startsWith('#')

/** Each element comes before those inside it. */
function listElements(parent: Tree.ParentNode, elements: Tree.Element[] = []): Tree.Element[] {
  for (const node of parent.childNodes) {
    if (!isElement(node)) continue
    elements.push(node)
    listElements(node, elements)
  }
  return elements
}

/** A browser looks for the fragment as it is written, and then decoded. */
function listTargetNames(link: Token.Attribute): string[] {
  const fragment = link.value.slice(1)
  try {
    return [fragment, decodeURIComponent(fragment)]
  } catch {
    return [fragment]
  }
}

/** Where a link leads to an element that will be replaced by its content, the content takes over the id. */
export function rescueTargets(root: Tree.ParentNode, filter: Filter): void {
  const elements = listElements(root)
  const links = elements.flatMap(({ attrs }) => attrs.filter(isLink))
  const linked = new Set(links.flatMap(listTargetNames).map(addPrefix))
  for (const element of elements) {
    const id = findId(element)
    if (id && !filter.allows(element.tagName) && linked.has(addPrefix(id.value))) moveIdInside(element, id)
  }
}

function moveIdInside(element: Tree.Element, id: Token.Attribute): void {
  const first = element.childNodes.find((node) => !isSpace(node))
  if (!first || !isElement(first) || !isBlock(first) || first.tagName === 'hr')
    element.childNodes.unshift({ ...element, nodeName: 'span', tagName: 'span', attrs: [id], childNodes: [] })
  else if (findId(first)) moveIdInside(first, id)
  else first.attrs = [...first.attrs, id]
}

/** A link whose target is not in the text stays as it is, since the page around the text may have that target. */
export function prefixTargets(root: Tree.ParentNode): void {
  const attributes = listElements(root).flatMap(({ attrs }) => attrs)
  const targets = new Set<string>()
  for (const attribute of attributes) {
    const { name, value } = attribute
    if (NAMES.includes(name) && value) targets.add((attribute.value = addPrefix(value)))
    if (REFERENCES.includes(name)) attribute.value = value.replace(/[^ ]+/g, addPrefix)
  }
  for (const link of attributes.filter(isLink)) {
    if (listTargetNames(link).some((name) => !name.startsWith(PREFIX) && targets.has(PREFIX + name)))
      link.value = `#${addPrefix(link.value.slice(1))}`
  }
}
