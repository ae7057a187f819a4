/** Reads XLIFF 1.2 and 2.x. Every unit ends up as an entry or in a problem. */

import { type Entry, type FileProblem, type Reader, type Reading, UnreadableFile } from '../format.js'
import { readRevision } from '../revision.js'
import { decode } from './decode.js'
import { type Address, fromUnitId, fromXmlLanguage } from './names.js'
import { type Element, type Origin, parseUnits } from './parse.js'
import { textsOf } from './segments.js'

/** How much text markers may repeat by reference, beyond twice the file's size. */
const COPY_ALLOWANCE = 4 * 1024 * 1024

export const read: Reader = async (bytes, { resource, languages, fields }, options) => {
  const reading: Reading = { entries: [], problems: [] }
  const onCopy = limitCopies(2 * bytes.length + COPY_ALLOWANCE)
  const reported = new WeakSet<Origin>()
  const reportOnce = (origin: Origin, problem: FileProblem): void => {
    if (!reported.has(origin)) reading.problems.push(problem)
    reported.add(origin)
  }

  await parseUnits(decode(bytes, options.encoding), ({ unit, line: row, origin }) => {
    const address = addressOf(unit)
    const exportedTo = readRevision(address?.revision ?? '')?.language
    const isOurs = origin.original === resource
    if (!isOurs && exportedTo)
      return reportOnce(origin, { row, code: 'otherResource', message: otherResource(origin, resource) })

    const { source, target, language: own } = textsOf(unit, onCopy)
    const tag = own || origin.language || exportedTo || options.language || ''
    const entry: Omit<Entry, 'id' | 'field'> = {
      row,
      language: fromXmlLanguage(tag, languages),
      text: target.text,
      source: source.fault ? undefined : source.text,
    }

    if (!isOurs || !address) {
      // Another program's unit "1" is not our record 1. It gets a field and a language so that it is reported
      // as an unknown record, and no text so that it writes nothing, whatever the table's keys are.
      reading.entries.push({
        row,
        id: `${shorten(origin.original ?? origin.id ?? '')}#${unit.attributes.id ?? ''}`,
        field: fields[0]?.name ?? '',
        language: entry.language || (languages[0] ?? ''),
        text: '',
      })
    } else if (!tag) {
      const message = 'The file does not name its target language. Choose the language.'
      reportOnce(origin, { row, code: 'unknownLanguage', message })
    } else if (target.fault) {
      const message = `The unit for ${resource} ${shorten(address.id)}, ${shorten(address.field)} [${shorten(tag)}] ${target.fault}`
      reading.problems.push({ row, code: 'badRow', message })
    } else reading.entries.push({ ...entry, ...address })
  })
  return reading
}

/** The name stands in where a tool has numbered the units anew. */
function addressOf({ attributes }: Element): Address | undefined {
  return fromUnitId(attributes.id?.trim()) ?? fromUnitId((attributes.resname ?? attributes.name)?.trim())
}

function otherResource({ original }: Origin, resource: string): string {
  return original
    ? `The file was exported from ${shorten(original)}, not from ${resource}. Import it there.`
    : `The file no longer says what it was exported from. If it is for ${resource}, give its <file> element original="${resource}".`
}

/** A marker that refers to data repeats it as an entity would, so a small file could fill the memory. */
function limitCopies(allowance: number): (length: number) => void {
  let left = allowance
  return (length) => {
    left -= length
    if (left < 0)
      throw new UnreadableFile(
        'fileTooLarge',
        'The markers of the file stand for far more text than it holds. Save it with the text in their place.',
      )
  }
}

function shorten(text: string): string {
  return text.length > 100 ? `${text.slice(0, 100)}…` : text
}
