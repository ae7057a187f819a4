/** Joins the segments of a unit into one source and one target, or says why they make no whole text. */

import { type Content, type Fault, Markers } from './inline.js'
import { type Element, listChildren } from './parse.js'

export interface Texts {
  source: Content
  /** Its text is `''` where nothing has been translated. */
  target: Content
  /** The target's own `xml:lang`. */
  language: string | undefined
  state: State
  hasCodes: boolean
}

/** `'open'` is any state between the two, and none. */
export type State = 'untranslated' | 'open' | 'final'

type Joined = Pick<Texts, 'source' | 'target'>

const PARTLY: Fault = { reason: 'partlyTranslated' }
const UNCLEAR: Fault = { reason: 'unclearTarget' }

const UNTRANSLATED_STATES = ['new', 'needs-translation', 'initial']
/** Poedit and Weblate set `translated` when a person accepts a text. No text that needs review is exported with it. */
const FINAL_STATES = ['translated', 'reviewed', 'signed-off', 'final']

/** `part` is a segment in 2.0, and a target in 1.2, where its unit may be `approved`. */
function getState(part: Element, unit?: Element): State {
  const { state = '', subState } = part.attributes
  // Poedit's "Needs work" in each version. It comes with `translated`, or with an earlier approval.
  if (subState === 'poedit:fuzzy' || state === 'needs-l10n') return 'open'
  if (FINAL_STATES.includes(state) || unit?.attributes.approved === 'yes') return 'final'
  return UNTRANSLATED_STATES.includes(state) ? 'untranslated' : 'open'
}

export function joinStates(states: readonly State[]): State {
  const [first = 'open'] = states
  return states.every((state) => state === first) ? first : 'open'
}

/**
 * Whether a part of a text is a copy of its source that the tool has marked as untranslated, beside parts that it has
 * marked as translated. A tool that never sets states leaves them all untranslated, and then a copy says nothing.
 */
export function isLeftCopy(part: Joined & { state: State }, whole: State): boolean {
  const isCopy = part.source.text === part.target.text && /\p{L}/u.test(part.source.text)
  return isCopy && part.state === 'untranslated' && whole !== 'untranslated'
}

export function readTexts(unit: Element, markers: Markers): Texts {
  const parts = listChildren(unit, 'segment', 'ignorable')
  const targets = (parts.length > 0 ? parts : [unit]).map((part) => listChildren(part, 'target'))
  const state = joinStates(
    listChildren(unit, parts.length > 0 ? 'segment' : 'target').map((part) => getState(part, unit)),
  )
  const { source, target } =
    parts.length > 0 ? joinSegments20(parts, markers, state) : joinSegments12(unit, markers)
  const isOutside = parts.length > 0 && listChildren(unit, 'target').length > 0
  if (isOutside || targets.some(({ length }) => length > 1)) target.fault = UNCLEAR
  const language = targets.flat().find(({ attributes }) => attributes['xml:lang'])?.attributes['xml:lang']
  return { source, target, language: language?.trim(), state, hasCodes: markers.hasCodes }
}

function joinSegments20(parts: Element[], markers: Markers, whole: State): Joined {
  const sourced = parts.map((part) => ({ part, source: markers.source(listChildren(part, 'source')[0]) }))
  const pieces = sourced.map(({ part, source }, at) => {
    const [element] = listChildren(part, 'target')
    const isSegment = part.name === 'segment'
    const isWork = isSegment && !isBlank(source)
    const own = markers.target(element)
    return {
      // What lies between the sentences is the source's, unless the tool says otherwise.
      target: element || isWork ? own : source,
      order: Number(element?.attributes.order ?? at + 1),
      isTranslated: isSegment && !isBlank(own),
      isLeft: isWork && (isBlank(own) || isLeftCopy({ source, target: own, state: getState(part) }, whole)),
    }
  })
  const source = concatenate(sourced.map((piece) => piece.source))
  if (pieces.length > 1 && !pieces.some((piece) => piece.isTranslated))
    return { source, target: { text: '' } }
  if (pieces.length === 1) return { source, target: markers.target(listChildren(parts[0], 'target')[0]) }

  const target = concatenate(pieces.toSorted((a, b) => a.order - b.order).map((piece) => piece.target))
  const orders = new Set(pieces.map((piece) => piece.order))
  if (orders.size < pieces.length || orders.has(NaN)) target.fault = UNCLEAR
  if (pieces.some((piece) => piece.isLeft)) target.fault = PARTLY
  return { source, target }
}

function joinSegments12(unit: Element, markers: Markers): Joined {
  const [segmented] = listChildren(unit, 'seg-source')
  const [element] = listChildren(unit, 'target')
  const source = markers.source(listChildren(unit, 'source')[0] ?? segmented)
  const work = listSegments(segmented).filter((segment) => !isBlank(markers.source(segment)))
  const target = markers.target(element)

  const segments = listSegments(element)
  if (segments.length === 0) return { source, target }
  const done = segments.filter((segment) => !isBlank(markers.target(segment)))
  // All that is left of such a target is what lay between the source's segments.
  if (done.length === 0 && element && !hasTextOutsideSegments(element))
    return { source, target: { text: '' } }
  const ids = new Set(done.map(({ attributes }) => attributes.mid))
  if ((segmented ? work : segments).some(({ attributes }) => !ids.has(attributes.mid))) target.fault = PARTLY
  return { source, target }
}

function listSegments(parent: Element | undefined, found: Element[] = []): Element[] {
  for (const child of listChildren(parent, 'mrk', 'g')) {
    if (child.attributes.mtype === 'seg') found.push(child)
    else listSegments(child, found)
  }
  return found
}

function hasTextOutsideSegments(parent: Element): boolean {
  return (
    parent.children.some((child) => typeof child === 'string' && child.trim() !== '') ||
    listChildren(parent, 'mrk', 'g').some(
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
