/** Reads XLIFF 1.2 and 2.x. Every unit ends up as an entry or in a problem. */

import type { Reason } from '../../content/messages.js'
import { detach } from '../detach.js'
import { createFileProblem, LIMITS, type Reader, type Reading, UnreadableFile } from '../format.js'
import { getNameDigest, readRevision, wasMissing } from '../revision.js'
import { decode } from './decode.js'
import { escapeHtml, readFrame } from './html/frame.js'
import { rebuildHtml, type ReturnedPiece } from './html/rebuild.js'
import { Markers } from './inline.js'
import { type Address, fromUnitId, fromXmlLanguage, toUnitId } from './names.js'
import { type Element, listChildren, type Origin, parseUnits } from './parse.js'
import { readTexts, type Texts } from './segments.js'

interface Place {
  row: number
  origin: Origin
  address: Address
}

/** How much text markers may repeat by reference, beyond twice the file's size. */
const COPY_ALLOWANCE = 4 * 1024 * 1024
const MAX_INCOMPLETE = 50_000

export const read: Reader = async (bytes, { resources, languages, fields }, options) => {
  const reading: Reading = { entries: [], problems: [] }
  const onCopy = limitCopies(Math.min(2 * bytes.length + COPY_ALLOWANCE, LIMITS.characters))
  const digests = resources.map(getNameDigest)
  const fieldsByDigest = new Map(fields.map(({ name }) => [getNameDigest(name), name]))
  const protectedValues = new Map<string, { found: Place; pieces: ReturnedPiece[] }>()
  const reported = new WeakSet<Origin>()

  function reportOnce({ row, origin }: Pick<Place, 'row' | 'origin'>, reason: Reason): void {
    if (!reported.has(origin))
      reading.problems.push(createFileProblem(reason, row, { resource: resources.join(', ') }))
    reported.add(origin)
  }

  function addEntry(place: Place, { source, target, language, state }: Texts): void {
    const { row, origin, address } = place
    const tag =
      language || origin.language || readRevision(address.revision ?? '')?.language || options.language
    if (!tag) return reportOnce(place, 'noLanguage')
    if (target.fault)
      return void reading.problems.push(createFileProblem(target.fault.reason, row, target.fault.options))
    const isCopy = state === 'untranslated' && target.text !== '' && target.text === source.text
    reading.entries.push({
      row,
      id: detach(address.id),
      field: address.field,
      language: fromXmlLanguage(tag, languages),
      text: detach(target.text),
      source: source.fault ? undefined : detach(source.text),
      sourceLanguage: origin.sourceLanguage && fromXmlLanguage(origin.sourceLanguage, languages),
      revision: address.revision && detach(address.revision),
      resource: origin.original,
      state: isCopy ? 'copy' : state === 'final' ? state : undefined,
    })
  }

  await parseUnits(decode(bytes, options.encoding), ({ unit, line: row, origin }) => {
    // A file that has been through gettext has that format's header as a unit.
    if (unit.attributes.restype === 'x-gettext-domain-header') return
    const address = findAddress(unit)
    const revision = readRevision(address?.revision ?? '')
    // Converters drop or replace `original`. The revision names the model too.
    const isOurs = resources.includes(origin.original ?? '') || digests.includes(revision?.resource ?? '')
    if (!isOurs && revision) return reportOnce({ row, origin }, 'otherResource')

    if (!isOurs || !address) {
      // Another program's unit "1" is not our record 1. It gets a field and a language so that it is reported
      // as an unknown record, and no text so that it writes nothing, whatever the table's keys are.
      return void reading.entries.push({
        row,
        id: `${(origin.original ?? origin.id ?? '').slice(0, 100)}#${unit.attributes.id ?? ''}`,
        field: fields[0]?.name ?? '',
        language: origin.language || (languages[0] ?? ''),
        text: '',
      })
    }
    address.field = fieldsByDigest.get(address.field) ?? address.field
    const found = { row, origin, address }
    if (address.piece === undefined) return addEntry(found, readTexts(unit, new Markers(unit, onCopy)))

    const key = detach(toUnitId({ ...address, piece: undefined }))
    const value = protectedValues.get(key) ?? { found, pieces: [] }
    const frame = readFrame(address.piece)
    protectedValues.set(key, value)
    // A tool keeps the units of a value together. Were many incomplete, they would fill the memory.
    if (protectedValues.size > MAX_INCOMPLETE) throw new UnreadableFile('missingParts', {}, row)
    if (
      value.pieces.push({ ...readTexts(unit, new Markers(unit, onCopy, escapeHtml)), frame }) !== frame?.count
    )
      return
    protectedValues.delete(key)
    addEntry(value.found, rebuildHtml(value.pieces, wasMissing(revision), onCopy))
  })
  for (const { found } of protectedValues.values())
    reading.problems.push(createFileProblem('missingParts', found.row))
  return reading
}

/** Where a tool has numbered the units anew, gettext's converters keep the id as a location, and others keep the name. */
function findAddress(unit: Element): Address | undefined {
  const { id, resname, name } = unit.attributes
  const listLocations = (): string[] =>
    listChildren(unit, 'context-group').map((group) =>
      listChildren(group, 'context')
        .flatMap(({ children }) => children.filter((child) => typeof child === 'string'))
        .join(':'),
    )
  return (
    fromUnitId(id?.trim()) ??
    listLocations()
      .map(fromUnitId)
      .find((address) => readRevision(address?.revision ?? '')) ??
    fromUnitId((resname ?? name)?.trim())
  )
}

/** A marker that refers to data repeats it as an entity would, so a small file could fill the memory. */
function limitCopies(allowance: number): (length: number) => void {
  let left = allowance
  return (length) => {
    left -= length
    if (left < 0) throw new UnreadableFile('unpackedSize')
  }
}
