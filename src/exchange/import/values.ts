/** Finds what each entry of a file means in the models, before any record is read. */
import { withPlainLineEnds } from '../../field/line-ends.js'
import { isBlank } from '../../field/missing.js'
import { exactLanguage, findLanguage } from '../../language/tag.js'
import { describeReason, type MessageOptions, type Reason } from '../../workflow/messages.js'
import { type ImportError, reportAt, type Value } from '../../workflow/store/value.js'
import type { Subject } from '../../workflow/subject.js'
import { createFileProblem, type Entry } from '../format.js'
import { getResourceDigest, isReturnedAs, readRevision } from '../revision.js'

export type FileValue = Value<Entry>

export interface Sorted {
  /** For each model, the values by the key of their record. */
  bySubject: Map<Subject, Map<string, FileValue[]>>
  errors: ImportError[]
  /** Rows that only repeat another. */
  repeats: number
}

function refuse(entry: Entry, reason: Reason, options?: MessageOptions): ImportError {
  return reportAt(entry, createFileProblem(reason, entry.row, options))
}

function prepareReading(subjects: readonly Subject[]): (entry: Entry) => [Subject, FileValue] | ImportError {
  const byDigest = new Map(subjects.map((subject) => [getResourceDigest(subject.name), subject]))
  const resource = subjects.map(({ name }) => name).join(', ')
  const [only] = subjects.length === 1 ? subjects : []
  // Comparing two tags by CLDR's data is slow, and a file has few of them.
  const verdicts = new Map<string, boolean>()

  function isSameLanguage(subject: Subject, exported: string, tag: string): boolean {
    if (exported === tag) return true
    const key = [subject.name, exported, tag].join()
    const verdict = verdicts.get(key) ?? isReturnedAs(exported, tag, subject.languages)
    verdicts.set(key, verdict)
    return verdict
  }

  return (entry) => {
    const given = entry.revision?.trim()
    const revision = given ? readRevision(given) : undefined
    if (given && !revision) return refuse(entry, 'changedRevision')
    const subject = revision
      ? byDigest.get(revision.resource)
      : (only ?? subjects.find(({ name }) => name === entry.resource))
    if (!subject)
      return refuse(entry, revision || entry.resource ? 'otherResource' : 'noResource', { resource })
    entry.resource = only ? undefined : subject.name
    entry.revision = undefined

    const field = subject.fields.bare(entry.field)
    if (!field?.isProse) {
      return refuse(entry, 'unknownField', {
        field: entry.field,
        fields: subject.prose.map(({ name }) => name).join(', '),
      })
    }
    const language = revision
      ? exactLanguage(revision.language, field.languages)
      : findLanguage(entry.language, field.languages)
    if (!language) {
      return refuse(entry, 'unknownLanguage', {
        language: revision?.language ?? entry.language,
        languages: field.languages.join(', '),
      })
    }
    if (revision && !isSameLanguage(subject, language, entry.language)) {
      return refuse(entry, 'otherLanguage', { exported: language, language: entry.language })
    }
    entry.field = field.name
    const text = isBlank(entry.text) || entry.state === 'copy' ? '' : withPlainLineEnds(entry.text)
    const digests = revision && { target: revision.target, source: revision.source }
    return [
      subject,
      {
        origin: entry,
        field,
        language,
        attribute: field.attribute(language),
        text,
        revision: digests,
        confirms: entry.state === 'final',
      },
    ]
  }
}

export function sortEntries(subjects: readonly Subject[], entries: readonly Entry[]): Sorted {
  const sorted: Sorted = {
    bySubject: new Map(subjects.map((subject) => [subject, new Map()])),
    errors: [],
    repeats: 0,
  }
  const readEntry = prepareReading(subjects)
  for (const entry of entries) {
    const read = readEntry(entry)
    if (!Array.isArray(read)) {
      sorted.errors.push(read)
      continue
    }
    const [subject, value] = read
    const key = subject.readKey(entry.id)
    const byRecord = sorted.bySubject.get(subject)
    const values = (key !== undefined && byRecord?.get(key)) || []
    const earlier = values.find(({ attribute }) => attribute === value.attribute)

    if (key === undefined)
      sorted.errors.push(reportAt(entry, describeReason('unknownRecord', 'unknownRecord', { id: entry.id })))
    else if (!earlier) byRecord?.set(key, values.concat(value))
    else if (value.text === '' || value.text === earlier.text) sorted.repeats++
    else if (earlier.text === '') Object.assign(earlier, value)
    else sorted.errors.push(refuse(entry, 'repeated', { row: earlier.origin.row }))
  }
  return sorted
}
