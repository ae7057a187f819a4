/** The translation memory is the table itself: what the same source has been translated to before. */
import { Op } from 'sequelize'

import type { ModelField } from '../sequelize/fields/model-field.js'
import type { CallOptions } from '../sequelize/records.js'
import { type Gate, prepareBatches } from './batches.js'
import { whereStatus } from './status.js'
import type { Subject } from './subject.js'

const BATCH = 500

export interface MemoryQuery {
  from: string
  to: string
  isHtml: boolean
  /** A person's current translations, or a machine's that nobody has reviewed. */
  author: 'person' | 'machine'
  /** How many different translations of one source are wanted. */
  limit: number
  /** Stops the search after so many records of each field. */
  maxRecords?: number
  /** The translation that is being edited, which is no match for itself. */
  except?: { field: ModelField; id: string }
  gate: Gate
  call: CallOptions
}

/** The fields whose translations are known to be of this source language. */
export function listMemoryFields(
  subject: Subject,
  { from, to }: Pick<MemoryQuery, 'from' | 'to'>,
): ModelField[] {
  return subject.prose.filter((field) => field.primary === from && field.languages.includes(to))
}

export function whereTranslated({ fields }: Subject, field: ModelField, to: string): object {
  return {
    [field.attribute(to)]: { [Op.ne]: null },
    [Op.not]: [whereStatus(fields, ['outdated'], to, [field])],
  }
}

/** The translations of each of these sources that has some, the oldest record's first. */
export async function findInMemory(
  subject: Subject,
  sources: readonly string[],
  query: MemoryQuery,
): Promise<Map<string, string[]>> {
  const { from, to, author, limit, maxRecords = Infinity, except, gate, call } = query
  const found = new Map<string, string[]>()
  const wanted = new Set(sources)
  for (const field of listMemoryFields(subject, query)) {
    if (field.isHtml !== query.isHtml || (author === 'machine' && !field.tracksChanges)) continue
    const [source, target] = [field.attribute(from), field.attribute(to)]
    const unreviewed = whereStatus(subject.fields, ['unreviewed'], to, [field])
    const conditions = [
      whereTranslated(subject, field, to),
      { [author === 'machine' ? Op.and : Op.not]: [unreviewed] },
    ]

    for (let after: unknown, read = 0; wanted.size > 0 && read < maxRecords; read += BATCH) {
      const size = Math.min(BATCH, maxRecords)
      const batch = await gate((where) =>
        prepareBatches(subject, {
          conditions: [where, { [source]: [...wanted] }, ...conditions],
          limit: size,
          call,
        })(after),
      )
      for (const { record, canRead } of batch) {
        if (except?.field === field && except.id === String(record.dataValues[subject.key])) continue
        const [text, translation] = [String(record.dataValues[source]), record.dataValues[target]]
        // A database may also match a text that differs in case or accents.
        if (!wanted.has(text) || typeof translation !== 'string' || !canRead(source) || !canRead(target))
          continue
        const translations = [...new Set([...(found.get(text) ?? []), translation])]
        found.set(text, translations)
        if (translations.length === limit) wanted.delete(text)
      }
      if (batch.length < size) break
      after = batch.at(-1)?.record.dataValues[subject.key]
    }
  }
  return found
}
