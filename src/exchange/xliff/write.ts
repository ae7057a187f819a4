/** Writes XLIFF 1.2 and 2.0: one `file` for the model, and one unit of one segment per record and field. */

import type { Export, Unit, Writer } from '../format.js'
import { HTML_TYPE, toHex, toUnitId, toXmlLanguage } from './names.js'

type Work = Unit & { status: Exclude<Unit['status'], 'empty'> }

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
const CHUNK_LENGTH = 32 * 1024

/** Markup, and the line ends that a parser would turn into line feeds. */
const SPECIAL = /[&<>\r\u0085\u2028]/g
/** What XML 1.0 cannot hold even as a reference: most control characters, and lone surrogates. */
const FORBIDDEN = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

const STATES_12 = {
  missing: 'needs-translation',
  outdated: 'needs-review-translation',
  translated: 'translated',
}
const STATES_20 = {
  missing: { state: 'initial' },
  outdated: { state: 'initial', subState: 'tf:outdated' },
  translated: { state: 'translated' },
}

export const write12: Writer = (job) => {
  const file = attributes({
    original: job.resource,
    'source-language': toXmlLanguage(job.source),
    'target-language': toXmlLanguage(job.target),
    datatype: 'plaintext',
  })
  return document(job, {
    start: `<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2">\n  <file${file}>\n    <body>\n`,
    unit: unit12,
    withoutUnits: '',
    end: '    </body>\n  </file>\n</xliff>\n',
  })
}

export const write20: Writer = (job) => {
  const root = attributes({
    xmlns: 'urn:oasis:names:tc:xliff:document:2.0',
    'xmlns:slr': 'urn:oasis:names:tc:xliff:sizerestriction:2.0',
    version: '2.0',
    srcLang: toXmlLanguage(job.source),
    trgLang: toXmlLanguage(job.target),
  })
  const file = attributes({ id: 'f1', original: job.resource })
  return document(job, {
    start: `<xliff${root}>\n  <file${file}>\n    <slr:profiles generalProfile="xliff:codepoints"/>\n`,
    unit: unit20,
    // The schema wants a unit or a group in every file.
    withoutUnits: '    <group id="empty"/>\n',
    end: '  </file>\n</xliff>\n',
  })
}

interface Layout {
  start: string
  unit: (unit: Work) => string
  withoutUnits: string
  end: string
}

async function* document({ units }: Export, layout: Layout): AsyncGenerator<string> {
  let chunk = DECLARATION + layout.start
  let hasUnits = false
  for await (const unit of units) {
    if (!isWork(unit)) continue
    hasUnits = true
    chunk += layout.unit(unit)
    if (chunk.length < CHUNK_LENGTH) continue
    yield chunk
    chunk = ''
  }
  yield chunk + (hasUnits ? '' : layout.withoutUnits) + layout.end
}

function isWork(unit: Unit): unit is Work {
  return unit.status !== 'empty'
}

// The revision is part of the id, the one thing that every tool must return. The name stays the same between
// exports, for tools that key their memory by it.
function unit12(unit: Work): string {
  const head = attributes({
    id: toUnitId(unit),
    resname: toUnitId({ id: unit.id, field: unit.field }),
    datatype: unit.isHtml ? 'html' : undefined,
    maxwidth: unit.maxLength,
    'size-unit': unit.maxLength === undefined ? undefined : 'char',
    'xml:space': 'preserve',
  })
  return `      <trans-unit${head}>
        <source>${text12(unit.source)}</source>
        <target state="${STATES_12[unit.status]}">${text12(unit.target)}</target>
      </trans-unit>\n`
}

function unit20(unit: Work): string {
  const head = attributes({
    id: toUnitId(unit),
    name: toUnitId({ id: unit.id, field: unit.field }),
    type: unit.isHtml ? HTML_TYPE : undefined,
    'slr:sizeRestriction': unit.maxLength,
    'xml:space': 'preserve',
  })
  // In 2.0 an empty target says that the translation is the empty text.
  const target = unit.target === '' ? '' : `\n        <target>${text20(unit.target)}</target>`
  return `    <unit${head}>
      <segment${attributes(STATES_20[unit.status])}>
        <source>${text20(unit.source)}</source>${target}
      </segment>
    </unit>\n`
}

/** 1.2 has no element for a forbidden character, so a placeholder names it. */
function text12(text: string): string {
  const counts = new Map<string, number>()
  return text.replace(SPECIAL, reference).replace(FORBIDDEN, (character) => {
    // Counted per character, so that an id means the same one in the source and in the target.
    const count = (counts.get(character) ?? 0) + 1
    counts.set(character, count)
    const hex = toHex(character)
    return `<x id="${hex}-${count}" ctype="x-char-${hex}"/>`
  })
}

function text20(text: string): string {
  return text.replace(SPECIAL, reference).replace(FORBIDDEN, (character) => `<cp hex="${toHex(character)}"/>`)
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${String(value).replace(/[&<>"\t\n\r]/g, reference)}"`)
    .join('')
}

function reference(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`
}
