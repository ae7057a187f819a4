/** Parses HTML as a browser does, keeps what is allowed, and writes it out as a browser would. */
import { createRequire } from 'node:module'

import type { Schema } from 'hast-util-sanitize'
import type { DefaultTreeAdapterTypes } from 'parse5'

import type { Parsed } from '../../../field/value-type.js'
import type { AllowList } from './allow-list.js'
import { removeEmptySpans, replaceBlocks } from './blocks.js'

const MAX_LENGTH = 1_000_000
/** Parsing takes time in the square of the depth. */
const MAX_DEPTH = 200

/** Elements whose content is no text for readers. */
const DROPPED_WHOLE = 'script style template noscript noembed noframes iframe object title textarea'.split(
  ' ',
)
const ADDRESSES = 'href src cite poster action formaction data xlink:href'.split(' ')

/** Setters cannot wait for an import, and an app without HTML fields should not pay for one. */
const load = createRequire(import.meta.url)

class TooDeep extends Error {}

export function sanitizerFor(list: AllowList): (html: string) => Parsed {
  let sanitize: ((html: string) => string) | undefined
  return (html) => {
    if (html.length > MAX_LENGTH) return { problem: { code: 'tooLong', options: { limit: MAX_LENGTH } } }
    try {
      sanitize ??= createSanitizer(list)
      const value = sanitize(html)
      // A browser may nest the new paragraphs otherwise, and a later write must not change the result again.
      return { value: value === html ? value : sanitize(value) }
    } catch (error) {
      if (error instanceof TooDeep) return { problem: { code: 'tooDeep', options: { limit: MAX_DEPTH } } }
      throw error
    }
  }
}

function createSanitizer(list: AllowList): (html: string) => string {
  const parse5: typeof import('parse5') = load('parse5')
  const { fromParse5 }: typeof import('hast-util-from-parse5') = load('hast-util-from-parse5')
  const { toParse5 }: typeof import('hast-util-to-parse5') = load('hast-util-to-parse5')
  const { sanitize }: typeof import('hast-util-sanitize') = load('hast-util-sanitize')

  // The sanitiser knows `colspan` as `colSpan`. Its own parser says so.
  const toProperty = (attribute: string): string => {
    const tree = fromParse5(parse5.parseFragment(`<p ${attribute}="1">`))
    const [element] = tree.type === 'root' ? tree.children : []
    return Object.keys(element?.type === 'element' ? element.properties : {})[0] ?? attribute
  }
  const schema = buildSchema(list, toProperty)

  return (html) => {
    let depth = 0
    const treeAdapter: typeof parse5.defaultTreeAdapter = {
      ...parse5.defaultTreeAdapter,
      onItemPush(): void {
        if (++depth > MAX_DEPTH + 1) throw new TooDeep()
      },
      onItemPop: () => void depth--,
    }
    const given = parse5.parseFragment(html, { treeAdapter })
    replaceBlocks(given, list.tags)
    const kept = toParse5(sanitize(fromParse5(given), schema)) as DefaultTreeAdapterTypes.ParentNode
    removeEmptySpans(kept)
    return parse5.serialize(kept)
  }
}

function buildSchema({ tags, protocols }: AllowList, toProperty: (attribute: string) => string): Schema {
  const attributes = Object.entries(tags).map(([tag, allowed]) => [
    tag,
    allowed.map((each) => (typeof each === 'string' ? toProperty(each) : [toProperty(each[0]), each[1]])),
  ])
  // To the sanitiser, an empty list allows every scheme.
  const schemes = protocols.length > 0 ? protocols : ['none']
  return {
    tagNames: Object.keys(tags),
    attributes: Object.fromEntries(attributes),
    protocols: Object.fromEntries(ADDRESSES.map((name) => [toProperty(name), schemes])),
    strip: DROPPED_WHOLE,
    required: {},
  }
}
