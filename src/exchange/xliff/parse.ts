/**
 * Finds the units of an XLIFF document of any version, and holds only one of them as a tree at a time.
 * The parser knows XML's five entities and no others: it neither reads a DTD nor fetches anything.
 */

import { StringDecoder } from 'node:string_decoder'
import { setImmediate } from 'node:timers/promises'
import { SaxesParser } from 'saxes'
import type { MessageOptions, Reason } from '../../content/messages.js'
import { LIMITS, tooManyRows, UnreadableFile } from '../format.js'
import { findLine } from './decode.js'

type Attributes = Record<string, string | undefined>

export interface Element {
  /** XLIFF's own elements have their local name, and any other `{namespace}name`. */
  name: string
  attributes: Attributes
  children: (Element | string)[]
}

/** What a `file` element says of its units. */
export interface Origin {
  id?: string | undefined
  original: string | undefined
  language: string | undefined
  sourceLanguage?: string | undefined
}

export interface FoundUnit {
  unit: Element
  line: number
  origin: Origin
}

/** Low enough that a unit's tree can be walked by recursion. */
const MAX_DEPTH = 500
const MAX_UNIT_ELEMENTS = 200_000
const CHUNK_LENGTH = 256 * 1024

const CONTAINERS = new Set(['file', 'body', 'group', 'bin-unit'])
const UNITS = new Set(['unit', 'trans-unit'])
const UNIT_START =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<(?:[\w.-]{1,64}:)?(?:trans-)?(unit)[\s/>]/g
const BARE_AMPERSAND =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|(&)(?!#?[\w.:-]{1,64};)/g

/** The children of an element that have one of these names. */
export function listChildren(parent: Element | undefined, ...names: string[]): Element[] {
  return (parent?.children ?? []).filter(
    (child): child is Element => typeof child !== 'string' && names.includes(child.name),
  )
}

/** Calls `onUnit` in the document's order, and lets other requests in between. */
export async function parseUnits(utf8: Buffer, onUnit: (found: FoundUnit) => void): Promise<void> {
  const { start, line } = inspect(utf8.toString('latin1'))
  const parser = createParser(line - 1, onUnit)
  const decoder = new StringDecoder()
  for (let at = start; at < utf8.length; at += CHUNK_LENGTH) {
    if (at > start) await setImmediate()
    parser.write(decoder.write(utf8.subarray(at, at + CHUNK_LENGTH)))
  }
  parser.close()
}

/** Refuses what can be seen without parsing, and finds where the document starts. */
function inspect(text: string): { start: number; line: number } {
  refuseTooManyUnits(text)
  refuseBareAmpersand(text)
  // XML forbids white space before the declaration, but templates and pasting leave it there.
  const start = Math.max(0, text.search(/\S/))
  return { start, line: findLine(text, start) }
}

/** Counting takes a fraction of the time of parsing. */
function refuseTooManyUnits(text: string): void {
  let count = 0
  for (const [, unit] of text.matchAll(UNIT_START)) {
    if (unit && ++count > LIMITS.rows) throw tooManyRows()
  }
}

/** The parser would report one only at the next semicolon, which may be at the end of the file. */
function refuseBareAmpersand(text: string): void {
  for (const { 1: ampersand, index } of text.matchAll(BARE_AMPERSAND)) {
    if (!ampersand) continue
    const line = findLine(text, index)
    throw new UnreadableFile('bareAmpersand', { line }, line)
  }
}

function createParser(
  skippedLines: number,
  onUnit: (found: FoundUnit) => void,
): { write(chunk: string): void; close(): void } {
  const parser = new SaxesParser()
  const names = new Names()
  const open: ('container' | 'ignored' | Element)[] = []
  let root: Attributes = {}
  let sinceTag = 0
  let origin: Origin = { original: undefined, language: undefined }
  let tagLine = 0
  let unitLine = 0
  let unitElements = 0

  const refuse = (reason: Reason, options?: MessageOptions): never => {
    const line = parser.line + skippedLines
    throw new UnreadableFile(reason, { line, ...options }, line)
  }

  parser.on('error', ({ message }) => {
    const detail = message.replace(/^\d+:\d+: |\.$/g, '')
    refuse(detail === 'undefined entity' ? 'entity' : 'badXml', { detail })
  })

  parser.on('opentagstart', () => {
    // The parser has read one character past the name, which may have been a line end.
    tagLine = parser.line + skippedLines - (parser.column === 0 ? 1 : 0)
  })

  parser.on('opentag', ({ name: qualified, attributes }) => {
    if (open.length === MAX_DEPTH) refuse('tooComplex')
    sinceTag = 0
    const name = names.enter(qualified, attributes)
    const parent = open.at(-1)
    if (parent === undefined) {
      if (name !== 'xliff') refuse('otherFormat', { format: `<${name}>` })
      root = attributes
      open.push('container')
    } else if (typeof parent === 'object') {
      if (++unitElements > MAX_UNIT_ELEMENTS) refuse('tooComplex')
      const element = { name, attributes, children: [] }
      parent.children.push(element)
      open.push(element)
    } else if (parent === 'container' && UNITS.has(name)) {
      unitLine = tagLine
      unitElements = 0
      open.push({ name, attributes, children: [] })
    } else if (parent === 'container' && CONTAINERS.has(name)) {
      if (name === 'file')
        origin = {
          id: attributes.id,
          original: attributes.original?.trim(),
          language: (attributes['target-language'] ?? root.trgLang)?.trim(),
          sourceLanguage: (attributes['source-language'] ?? root.srcLang)?.trim(),
        }
      open.push('container')
    } else open.push('ignored')
  })

  parser.on('closetag', () => {
    names.leave()
    const unit = open.pop()
    if (typeof unit === 'object' && open.at(-1) === 'container') onUnit({ unit, line: unitLine, origin })
  })

  const addText = (text: string): void => {
    const parent = open.at(-1)
    if (typeof parent === 'object') parent.children.push(text)
  }
  parser.on('text', addText)
  parser.on('cdata', addText)
  return {
    write(chunk) {
      if ((sinceTag += chunk.length) > LIMITS.rowBytes)
        refuse('rowSize', { limit: LIMITS.rowBytes / 2 ** 20 })
      parser.write(chunk)
    },
    close: () => void parser.close(),
  }
}

/** Resolves prefixes in constant time. The parser's own way searches all open elements for each tag. */
class Names {
  readonly #namespaces = new Map<string, string[]>()
  readonly #declared: string[][] = []
  #root: string | undefined

  enter(qualified: string, attributes: Attributes): string {
    const declared = Object.keys(attributes).filter((key) => key === 'xmlns' || key.startsWith('xmlns:'))
    this.#declared.push(declared)
    for (const key of declared) {
      const stack = this.#namespaces.get(key) ?? []
      stack.push(attributes[key] ?? '')
      this.#namespaces.set(key, stack)
    }
    const colon = qualified.indexOf(':')
    const prefix = qualified.slice(0, Math.max(0, colon))
    const namespace = this.#namespaces.get(prefix ? `xmlns:${prefix}` : 'xmlns')?.at(-1) ?? prefix
    const local = qualified.slice(colon + 1)
    this.#root ??= namespace
    // Scripts that add a target often leave it without a namespace.
    return namespace === this.#root || namespace === '' ? local : `{${namespace}}${local}`
  }

  leave(): void {
    for (const key of this.#declared.pop() ?? []) this.#namespaces.get(key)?.pop()
  }
}
