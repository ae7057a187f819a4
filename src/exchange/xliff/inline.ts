/** Turns the content of a source or a target back into the text that its inline markers stand for. */

import { decodeEntities } from '../../workflow/checks/markup.js'
import type { MessageOptions, Reason } from '../../content/messages.js'
import { HTML_TYPE } from './names.js'
import { type Element, listChildren } from './parse.js'

/** Why a unit's text cannot be trusted. */
export interface Fault {
  reason: Reason
  options?: MessageOptions
}

export interface Content {
  text: string
  fault?: Fault | undefined
}

type End = '' | 'Start' | 'End'

const ANNOTATIONS = new Set(['mrk', 'sm', 'em', 'sub'])
const ENCLOSING = new Set(['g', 'pc'])
const HALVES = new Set(['bx', 'ex', 'sc', 'ec', 'bpt', 'ept', 'it'])
const PLACEHOLDERS = new Set(['x', 'ph'])
const TAG = /<\/?[a-z]/i
/** memoQ puts a tag of its own around a code, with the original in the attribute `val`. */
const TOOL_WRAPPER = /^<\/?mq:[\w-]+/

/** The markers of one unit, which may refer to its original data and to those of its source. */
export class Markers {
  readonly #data = new Map<string | undefined, Content>()
  readonly #ofSource = new Map<string, string>()
  readonly #isHtml: boolean
  readonly #onCopy: (length: number) => void
  readonly #escape: (text: string) => string
  /** Whether the source has any inline code. */
  hasCodes = false
  #isSourcePlain = true
  #isInSource = false
  #fault: Fault | undefined

  /** `onCopy` hears of text that is repeated by reference, which can outgrow the file.
   * `escape` is applied to the text outside of codes. */
  constructor(unit: Element, onCopy: (length: number) => void, escape?: (text: string) => string) {
    this.#escape = escape ?? String
    this.#onCopy = onCopy
    this.#isHtml =
      escape !== undefined || unit.attributes.datatype === 'html' || unit.attributes.type === HTML_TYPE
    for (const data of listChildren(listChildren(unit, 'originalData')[0], 'data'))
      this.#data.set(data.attributes.id, this.#read(data, true))
  }

  /** Call it for all of a unit's sources before any target. */
  source(element: Element | undefined): Content {
    this.#isInSource = true
    const content = this.target(element)
    this.#isInSource = false
    if (!element || TAG.test(content.text)) this.#isSourcePlain = false
    return content
  }

  target(element: Element | undefined): Content {
    return this.#read(element, false)
  }

  #read(element: Element | undefined, isCode: boolean): Content {
    this.#fault = undefined
    const text = element ? this.#inside(element, isCode) : ''
    return { text, fault: this.#fault }
  }

  #inside(parent: Element, isCode = false): string {
    let text = ''
    for (const child of parent.children) {
      text += typeof child !== 'string' ? this.#marker(child) : isCode ? child : this.#escape(child)
    }
    return text
  }

  #marker(marker: Element): string {
    const { name, attributes } = marker
    // Trados keeps the text that a reviewer struck out.
    if (attributes.mtype === 'x-sdl-deleted') return ''
    if (ANNOTATIONS.has(name)) return this.#inside(marker)
    if (name === 'cp') return toCharacter(attributes.hex) ?? this.#unknown(marker)
    if (ENCLOSING.has(name))
      return this.#code(marker, 'Start') + this.#inside(marker) + this.#code(marker, 'End')
    if (HALVES.has(name) || PLACEHOLDERS.has(name)) return this.#code(marker, '')
    this.#fault ??= { reason: 'unescapedTag', options: { name } }
    return this.#inside(marker)
  }

  #code(marker: Element, end: End): string {
    const { name, attributes } = marker
    const key = `${name}${end} ${attributes.copyOf ?? attributes.id ?? attributes.startRef}`
    // The data of such a code lacks the text that the tool has moved to other units.
    if (attributes[`subFlows${end}`]) return this.#unknown(marker)
    const original = this.#original(marker, end)
    const isWrapped = TOOL_WRAPPER.test(original ?? '')
    const code =
      (isWrapped ? unwrap(original ?? '') : original) ??
      (this.#isInSource ? undefined : this.#copy(this.#ofSource.get(key))) ??
      this.#equivalent(marker, end)
    if (this.#isInSource) {
      this.#isSourcePlain = false
      this.hasCodes = true
      if (code !== undefined) this.#ofSource.set(key, code)
    }
    if (code !== undefined) return code
    // Formatting that a translator put on a plain text stands for nothing that the field could hold.
    const isFormatting = !isWrapped && this.#isSourcePlain && !this.#isHtml && !PLACEHOLDERS.has(name)
    return isFormatting && !attributes[`dataRef${end}`] ? '' : this.#unknown(marker)
  }

  #original(marker: Element, end: End): string | undefined {
    const { [`dataRef${end}`]: reference, ctype } = marker.attributes
    if (reference !== undefined) {
      const data = this.#data.get(reference)
      return data?.fault ? undefined : this.#copy(data?.text)
    }
    if (end) return undefined
    if (ctype?.startsWith('x-char-')) return toCharacter(ctype.slice('x-char-'.length))
    return this.#inside(marker, true) || undefined
  }

  /** A tool's plain-text stand-in will do for a text. In HTML it would replace a tag, unless it is one. */
  #equivalent({ attributes }: Element, end: End): string | undefined {
    const isLineBreak = attributes.ctype === 'lb' || attributes.subType === 'xlf:lb'
    const text = end ? attributes[`equiv${end}`] : (attributes.equiv ?? attributes['equiv-text'])
    if (this.#isHtml) return text && TAG.test(text) ? text : undefined
    return text || (isLineBreak && !end ? '\n' : undefined)
  }

  #copy(text: string | undefined): string | undefined {
    if (text) this.#onCopy(text.length)
    return text
  }

  #unknown({ name, attributes: { id } }: Element): string {
    const marker = id === undefined ? `<${name}>` : `<${name} id="${id.slice(0, 50)}">`
    this.#fault ??= { reason: 'unknownCode', options: { marker } }
    return ''
  }
}

function unwrap(wrapper: string): string | undefined {
  const value = /\sval="([^"]*)"/.exec(wrapper)?.[1]
  return value === undefined ? undefined : decodeEntities(value)
}

function toCharacter(hex: string | undefined): string | undefined {
  const point = /^[0-9a-f]{1,6}$/i.test(hex ?? '') ? Number(`0x${hex}`) : Infinity
  return point <= 0x10ffff ? String.fromCodePoint(point) : undefined
}
