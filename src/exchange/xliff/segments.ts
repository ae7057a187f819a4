/** Joins the segments of a unit into one source and one target, or says why they make no whole text. */

import { type Content, Markers } from './inline.js'
import { childrenOf, type Element } from './parse.js'

export interface Texts {
  source: Content
  /** Its text is `''` where nothing has been translated. */
  target: Content
  /** The target's own `xml:lang`. */
  language: string | undefined
}

const PARTLY = 'is only partly translated. Translate all of its segments, or none.'
const SEVERAL = 'has several targets for one source. Keep one.'
const ORDER = 'has segments whose order is unclear. Give each target its own "order".'

export function textsOf(unit: Element, onCopy: (length: number) => void): Texts {
  const markers = new Markers(unit, onCopy)
  const parts = childrenOf(unit, 'segment', 'ignorable')
  const targets = (parts.length > 0 ? parts : [unit]).map((part) => childrenOf(part, 'target'))
  const { source, target } = parts.length > 0 ? join20(parts, markers) : join12(unit, markers)
  if (targets.some(({ length }) => length > 1)) target.fault = SEVERAL
  if (parts.length > 0 && childrenOf(unit, 'target').length > 0)
    target.fault = 'has a target outside its segments. Move it next to its source.'
  const language = targets.flat().find(({ attributes }) => attributes['xml:lang'])?.attributes['xml:lang']
  return { source, target, language: language?.trim() }
}

function join20(parts: Element[], markers: Markers): Omit<Texts, 'language'> {
  const sourced = parts.map((part) => ({ part, source: markers.source(childrenOf(part, 'source')[0]) }))
  const pieces = sourced.map(({ part, source }, at) => {
    const [element] = childrenOf(part, 'target')
    const isSegment = part.name === 'segment'
    const isWork = isSegment && !isBlank(source)
    const own = markers.target(element)
    return {
      // What lies between the sentences is the source's, unless the tool says otherwise.
      target: element || isWork ? own : source,
      order: Number(element?.attributes.order ?? at + 1),
      isTranslated: isSegment && !isBlank(own),
      isLeft: isWork && isBlank(own),
    }
  })
  const source = concatenate(sourced.map((piece) => piece.source))
  if (pieces.length > 1 && !pieces.some((piece) => piece.isTranslated))
    return { source, target: { text: '' } }
  if (pieces.length === 1) return { source, target: markers.target(childrenOf(parts[0], 'target')[0]) }

  const target = concatenate(pieces.toSorted((a, b) => a.order - b.order).map((piece) => piece.target))
  const orders = new Set(pieces.map((piece) => piece.order))
  if (orders.size < pieces.length || orders.has(NaN)) target.fault = ORDER
  if (pieces.some((piece) => piece.isLeft)) target.fault = PARTLY
  return { source, target }
}

function join12(unit: Element, markers: Markers): Omit<Texts, 'language'> {
  const [segmented] = childrenOf(unit, 'seg-source')
  const [element] = childrenOf(unit, 'target')
  const source = markers.source(childrenOf(unit, 'source')[0] ?? segmented)
  const work = segmentsOf(segmented).filter((segment) => !isBlank(markers.source(segment)))
  const target = markers.target(element)

  const segments = segmentsOf(element)
  if (segments.length === 0) return { source, target }
  const done = segments.filter((segment) => !isBlank(markers.target(segment)))
  // All that is left of such a target is what lay between the source's segments.
  if (done.length === 0 && element && !hasTextOutsideSegments(element))
    return { source, target: { text: '' } }
  const ids = new Set(done.map(({ attributes }) => attributes.mid))
  if ((segmented ? work : segments).some(({ attributes }) => !ids.has(attributes.mid))) target.fault = PARTLY
  return { source, target }
}

function segmentsOf(parent: Element | undefined, found: Element[] = []): Element[] {
  for (const child of childrenOf(parent, 'mrk', 'g')) {
    if (child.attributes.mtype === 'seg') found.push(child)
    else segmentsOf(child, found)
  }
  return found
}

function hasTextOutsideSegments(parent: Element): boolean {
  return (
    parent.children.some((child) => typeof child === 'string' && child.trim() !== '') ||
    childrenOf(parent, 'mrk', 'g').some(
      (child) => child.attributes.mtype !== 'seg' && hasTextOutsideSegments(child),
    )
  )
}

function isBlank({ text, fault }: Content): boolean {
  return fault === undefined && text.trim() === ''
}

function concatenate(contents: Content[]): Content {
  return {
    text: contents.map(({ text }) => text).join(''),
    fault: contents.find(({ fault }) => fault)?.fault,
  }
}
