/** Writes XLIFF 1.2 and 2.0: a `file` for each model, and a unit for each value or each piece of protected HTML. */

import { getText, parseHtml, unlessPastLimits } from '../../field/html-tree.js'
import type { Export, Unit, Writer } from '../format.js'
import { writeSides12, writeSides20 } from './codes.js'
import { layOutPieces } from './html/layout.js'
import { type Inline, pairPieces } from './html/pieces.js'
import { HTML_TYPE, toShortUnitId, toUnitId, toXmlLanguage } from './names.js'
import { escapeXml, writeAttributes } from './xml.js'

type Work = Unit & { status: Exclude<Unit['status'], 'empty'> }

interface XliffUnit extends Pick<Work, 'status' | 'isHtml' | 'maxLength'> {
  /** It holds the revision, since the id is the one thing that every tool must return. */
  id: string
  /** It stays the same between exports, for tools that key their memory by it. */
  name: string
  source: readonly Inline[]
  target: readonly Inline[]
  isLocked?: boolean
  notes: string[]
}

interface Layout {
  start: string
  startFile(resource: string, number: number): string
  writeUnit(unit: XliffUnit): string
  withoutUnits: string
  endFile: string
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
const CHUNK_LENGTH = 32 * 1024

/** Neither Poedit nor Weblate flags a text in the state `needs-review-translation`. */
const STATES_12 = {
  missing: { state: 'needs-translation' },
  outdated: { state: 'needs-adaptation' },
  unreviewed: { state: 'needs-adaptation', 'state-qualifier': 'mt-suggestion' },
  translated: { state: 'translated' },
}
const STATES_20 = {
  missing: { state: 'initial' },
  outdated: { state: 'initial', subState: 'tf:outdated' },
  unreviewed: { state: 'initial', subState: 'tf:unreviewed' },
  translated: { state: 'translated' },
}

export const write12: Writer = (job) =>
  writeDocument(job, {
    start: '<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2">\n',
    startFile(original) {
      const languages = {
        'source-language': toXmlLanguage(job.source),
        'target-language': toXmlLanguage(job.target),
      }
      return `  <file${writeAttributes({ original, ...languages, datatype: 'plaintext' })}>\n    <body>\n`
    },
    writeUnit: writeUnit12,
    withoutUnits: '',
    endFile: '    </body>\n  </file>\n',
  })

export const write20: Writer = (job) => {
  const root = writeAttributes({
    xmlns: 'urn:oasis:names:tc:xliff:document:2.0',
    'xmlns:slr': 'urn:oasis:names:tc:xliff:sizerestriction:2.0',
    version: '2.0',
    srcLang: toXmlLanguage(job.source),
    trgLang: toXmlLanguage(job.target),
  })
  return writeDocument(job, {
    start: `<xliff${root}>\n`,
    startFile: (original, number) =>
      `  <file${writeAttributes({ id: `f${number}`, original })}>\n    <slr:profiles generalProfile="xliff:codepoints"/>\n`,
    writeUnit: writeUnit20,
    // The schema wants a unit or a group in every file.
    withoutUnits: '    <group id="empty"/>\n',
    endFile: '  </file>\n',
  })
}

async function* writeDocument(
  { units, resources, protectsHtml }: Export,
  layout: Layout,
): AsyncGenerator<string> {
  let chunk = DECLARATION + layout.start
  const files: string[] = []
  for await (const unit of units) {
    if (!isWork(unit)) continue
    if (unit.resource !== files.at(-1)) {
      chunk +=
        (files.length > 0 ? layout.endFile : '') + layout.startFile(unit.resource, files.push(unit.resource))
    }
    // HTML that is past the parser's limits travels as one escaped text.
    const pieces =
      protectsHtml && unit.isHtml && unit.source ? unlessPastLimits(() => toProtectedUnits(unit)) : undefined
    for (const each of pieces ?? [toXliffUnit(unit)]) {
      chunk += layout.writeUnit(each)
      if (chunk.length < CHUNK_LENGTH) continue
      yield chunk
      chunk = ''
    }
  }
  if (files.length === 0) chunk += layout.startFile(resources[0] ?? '', 1) + layout.withoutUnits
  yield `${chunk}${layout.endFile}</xliff>\n`
}

function isWork(unit: Unit): unit is Work {
  return unit.status !== 'empty'
}

function toNote(html: string): string {
  return html && (unlessPastLimits(() => getText(parseHtml(html)).trim()) ?? '')
}

function toXliffUnit(unit: Work): XliffUnit {
  const { id, field, source, target, status, isHtml, maxLength, context } = unit
  const { title, label, previousSource = '' } = context ?? {}
  const notes = Object.entries({
    Record: title,
    Field: label,
    'Maximum length': context && maxLength,
    'Previous source': isHtml ? toNote(previousSource) : previousSource,
  })
  return {
    id: toShortUnitId(unit),
    name: toUnitId({ id, field }),
    source: [source],
    target: target ? [target] : [],
    status,
    isHtml,
    maxLength,
    notes: notes.flatMap(([name, value]) => (value ? `${name}: ${value}` : [])),
  }
}

function toProtectedUnits(unit: Work): XliffUnit[] {
  const [sources, targets] = pairPieces(unit.source, unit.target, unit.status !== 'outdated')
  const { notes } = toXliffUnit(unit)
  const isLeftOut = unit.target !== '' && !targets
  if (isLeftOut) notes.push(`Previous translation: ${toNote(unit.target)}`)

  return layOutPieces(unit, sources).map(({ id, content, isLocked }, at) => ({
    id,
    name: toUnitId({ id: unit.id, field: unit.field, piece: String(at + 1) }),
    source: content,
    target: targets ? (targets.pieces[at]?.content ?? content) : [],
    status: isLeftOut ? 'missing' : unit.status,
    isHtml: false,
    maxLength: undefined,
    isLocked,
    // The earlier texts are those of the whole value, and one copy is enough.
    notes: at === 0 && !isLocked ? notes : notes.filter((note) => !note.startsWith('Previous')),
  }))
}

function writeUnit12(unit: XliffUnit): string {
  const head = writeAttributes({
    id: unit.id,
    resname: unit.name,
    translate: unit.isLocked ? 'no' : undefined,
    datatype: unit.isHtml ? 'html' : undefined,
    maxwidth: unit.maxLength,
    'size-unit': unit.maxLength === undefined ? undefined : 'char',
    'xml:space': 'preserve',
  })
  const [source, target] = writeSides12([unit.source, unit.target])
  const notes = unit.notes.map((note) => `\n        <note>${escapeXml(note)}</note>`).join('')
  return `      <trans-unit${head}>
        <source>${source}</source>
        <target${writeAttributes(STATES_12[unit.status])}>${target}</target>${notes}
      </trans-unit>\n`
}

function writeUnit20(unit: XliffUnit): string {
  const head = writeAttributes({
    id: unit.id,
    name: unit.name,
    translate: unit.isLocked ? 'no' : undefined,
    type: unit.isHtml ? HTML_TYPE : undefined,
    'slr:sizeRestriction': unit.maxLength,
    'xml:space': 'preserve',
  })
  const {
    sides: [source, target],
    data,
  } = writeSides20([unit.source, unit.target])
  const writeList = (name: string, items: string[]): string =>
    items.length > 0 ? `\n      <${name}>${items.join('')}</${name}>` : ''
  const notes = unit.notes.map((note) => `<note>${escapeXml(note)}</note>`)
  // In 2.0 an empty target says that the translation is the empty text.
  return `    <unit${head}>${writeList('notes', notes)}${writeList('originalData', data)}
      <segment${writeAttributes(STATES_20[unit.status])}>
        <source>${source}</source>${target ? `\n        <target>${target}</target>` : ''}
      </segment>
    </unit>\n`
}
