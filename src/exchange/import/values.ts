/** Finds what each entry of a file means in the models, before any record is read. */
import { withPlainLineEnds } from '../../field/line-ends.js'
import { isBlank } from '../../field/missing.js'
import { exactLanguage, findLanguage } from '../../language/tag.js'
import { describeReason, type MessageOptions, type Reason } from '../../content/messages.js'
import type { ContentField } from '../../content/field.js'
import type { ContentStore } from '../../content/store.js'
import { languagesAmong } from '../../field/field.js'
import { matchLanguage } from '../../language/match.js'
import { type ImportError, reportAt } from '../result.js'
import { createFileProblem, type Entry } from '../format.js'
import { getNameDigest, isReturnedAs, readRevision } from '../revision.js'

/** One text of a file, for one language of one field. */
export interface FileValue {
  origin: Entry
  field: ContentField
  language: string
  /** The language that the file shows as the source. */
  sourceLanguage: string
  /** `''` changes nothing. */
  text: string
  /** The digests of the translation and of the primary language's text, as they were exported. */
  revision: { target: string; source: string } | undefined
}

export interface Sorted {
  /** For each model, the values by the key of their record. */
  byStore: Map<ContentStore, Map<string, FileValue[]>>
  errors: ImportError[]
  /** Rows that only repeat another. */
  repeats: number
}

function refuse(entry: Entry, reason: Reason, options?: MessageOptions): ImportError {
  return reportAt(entry, createFileProblem(reason, entry.row, options))
}

function prepareReading(
  stores: readonly ContentStore[],
): (entry: Entry) => [ContentStore, FileValue] | ImportError {
  const byDigest = new Map(stores.map((store) => [getNameDigest(store.name), store]))
  const resource = stores.map(({ name }) => name).join(', ')
  const [only] = stores.length === 1 ? stores : []
  // Comparing two tags by CLDR's data is slow, and a file has few of them.
  const verdicts = new Map<string, boolean>()

  function isSameLanguage(store: ContentStore, exported: string, tag: string): boolean {
    if (exported === tag) return true
    const key = [store.name, exported, tag].join()
    const verdict = verdicts.get(key) ?? isReturnedAs(exported, tag, languagesAmong(store.fields))
    verdicts.set(key, verdict)
    return verdict
  }

  const sourceLanguages = new Map<string, string>()
  function findSourceLanguage(field: ContentField, tag: string | undefined): string {
    if (tag === undefined) return field.primary
    const key = `${field.place} ${tag}`
    const language = sourceLanguages.get(key) ?? matchLanguage(tag, field.languages) ?? field.primary
    sourceLanguages.set(key, language)
    return language
  }

  return (entry) => {
    const given = entry.revision?.trim()
    const revision = given ? readRevision(given) : undefined
    if (given && !revision) return refuse(entry, 'changedRevision')
    const store = revision
      ? byDigest.get(revision.resource)
      : (only ?? stores.find(({ name }) => name === entry.resource))
    if (!store)
      return refuse(entry, revision || entry.resource ? 'otherResource' : 'noResource', { resource })
    entry.resource = only ? undefined : store.name
    entry.revision = undefined

    const field = store.fields.find(({ name }) => name === entry.field)
    if (!field?.isProse) {
      return refuse(entry, 'unknownField', {
        field: entry.field,
        fields: store.fields.flatMap(({ name, isProse }) => (isProse ? name : [])).join(', '),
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
    if (revision && !isSameLanguage(store, language, entry.language)) {
      return refuse(entry, 'otherLanguage', { exported: language, language: entry.language })
    }
    entry.field = field.name
    const text = isBlank(entry.text) || entry.state === 'copy' ? '' : withPlainLineEnds(entry.text)
    const digests = revision && { target: revision.target, source: revision.source }
    const sourceLanguage = findSourceLanguage(field, entry.sourceLanguage)
    return [store, { origin: entry, field, language, sourceLanguage, text, revision: digests }]
  }
}

export function sortEntries(stores: readonly ContentStore[], entries: readonly Entry[]): Sorted {
  const sorted: Sorted = {
    byStore: new Map(stores.map((store) => [store, new Map()])),
    errors: [],
    repeats: 0,
  }
  const readEntry = prepareReading(stores)
  for (const entry of entries) {
    const read = readEntry(entry)
    if (!Array.isArray(read)) {
      sorted.errors.push(read)
      continue
    }
    const [store, value] = read
    const key = store.parseId(entry.id)
    const byRecord = sorted.byStore.get(store)
    const values = (key !== undefined && byRecord?.get(key)) || []
    const earlier = values.find(({ field, language }) => field === value.field && language === value.language)

    if (key === undefined)
      sorted.errors.push(reportAt(entry, describeReason('unknownRecord', 'unknownRecord', { id: entry.id })))
    else if (!earlier) byRecord?.set(key, values.concat(value))
    else if (value.text === '' || value.text === earlier.text) sorted.repeats++
    else if (earlier.text === '') {
      Object.assign(earlier, value)
      sorted.repeats++
    } else sorted.errors.push(refuse(entry, 'repeated', { row: earlier.origin.row }))
  }
  return sorted
}
