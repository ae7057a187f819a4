/** Takes back what a run wrote and nobody has reviewed. */
import type { Logging, WhereOptions } from 'sequelize'

import { refuseUnknownOptions } from '../../field/errors.js'
import type { ModelField } from '../../sequelize/fields/model-field.js'
import { type AnyModel, asRecord, type CallOptions } from '../../sequelize/records.js'
import { readSourceEntry } from '../../sequelize/tracking/sources.js'
import { type Gate, OPEN_GATE, prepareBatches } from '../batches.js'
import { isListedAs, selectStatuses, selectTracked, STATUS_KEYS, whereStatus } from '../status.js'
import type { Stored } from '../store/record.js'
import { getTextDigest, type Value } from '../store/value.js'
import { Subject } from '../subject.js'
import { type BulkError, storeValues, type WriteRules } from './store.js'

export interface DiscardOptions extends Logging {
  language: string
  where?: WhereOptions | undefined
  fields?: readonly string[] | undefined
  /** Counts the values, and writes nothing. */
  dryRun?: boolean | undefined
}

export interface DiscardResult {
  discarded: number
  errors: BulkError[]
}

interface Job extends WriteRules {
  language: string
  fields: readonly ModelField[]
  where: object
  dryRun?: boolean | undefined
  gate: Gate
  limit: number
  call: CallOptions
}

const BATCH = 500

const isStillUnreviewed = ({ attribute, revision }: Value, stored: Stored): boolean =>
  isListedAs(stored.values, 'unreviewed', attribute) &&
  revision?.target === getTextDigest(stored.getText(attribute))

/** Adds to `result`, and returns the last record's key, or undefined if there was none after `after`. */
export async function discardBatch(
  subject: Subject,
  job: Job,
  after: unknown,
  result: DiscardResult,
): Promise<unknown> {
  const { language, limit, call, canWrite, post } = job
  const fields = job.fields.filter((field) => field.tracksChanges && field.languages.indexOf(language) > 0)
  const expressions = [
    ...selectStatuses(subject.fields, STATUS_KEYS, [language]),
    ...fields.flatMap((field, at) => [
      selectTracked(field, language, 'replaced', `tf_replaced_${at}`),
      selectTracked(field, language, 'replacedSource', `tf_source_${at}`),
    ]),
  ]
  const conditions = [job.where, whereStatus(subject.fields, ['unreviewed'], language, fields)]
  const batch = await job.gate((where) =>
    prepareBatches(subject, {
      conditions: [where, ...conditions],
      expressions,
      limit,
      call: { ...call, useMaster: true },
    })(after),
  )

  const values: Value[] = []
  for (const { record, canRead } of batch) {
    const { dataValues } = record
    for (const [at, field] of fields.entries()) {
      const attribute = field.attribute(language)
      if (!isListedAs(dataValues, 'unreviewed', attribute) || !canRead(attribute)) continue
      if (canWrite && !(await canWrite({ record: asRecord(record), field: field.name, language }))) continue
      // A person's text that the run replaced comes back, as outdated as it was.
      const text = (dataValues[`tf_replaced_${at}`] ?? null) as string | null
      const source =
        text === null
          ? String(dataValues[field.attribute(field.primary)] ?? '')
          : readSourceEntry(dataValues[`tf_source_${at}`])
      values.push({
        origin: {
          row: 0,
          id: subject.readKey(dataValues[subject.key]) ?? '',
          field: field.name,
          language,
          source,
        },
        field,
        language,
        attribute,
        text,
        revision: {
          target: getTextDigest(String(dataValues[attribute])),
          source: source === undefined ? '' : getTextDigest(source),
        },
      })
    }
  }

  const rules = { canWrite, post, needsStatuses: true, writesSameText: true, screen: isStillUnreviewed }
  const { updated, errors } = job.dryRun
    ? { updated: values.length, errors: [] }
    : await storeValues(subject, values, rules, call)
  result.discarded += updated
  result.errors.push(...errors)
  return batch.at(-1)?.record.dataValues[subject.key]
}

/**
 * Removes a language's unreviewed texts. Where one replaced a person's outdated translation, that comes back.
 *
 * @example
 * const { discarded } = await discardUnreviewed(Post, { language: 'de' })
 */
export async function discardUnreviewed(model: AnyModel, options: DiscardOptions): Promise<DiscardResult> {
  const subject = new Subject(model)
  refuseUnknownOptions(subject.name, options ?? {}, [
    'language',
    'where',
    'fields',
    'dryRun',
    'logging',
    'benchmark',
  ])
  const language = subject.requireLanguage('language', options?.language)
  const { where = {}, dryRun, logging, benchmark } = options
  const job = {
    language,
    fields: subject.chooseProse(options.fields),
    where,
    dryRun,
    gate: OPEN_GATE,
    limit: BATCH,
    call: { logging, benchmark },
  }
  const result: DiscardResult = { discarded: 0, errors: [] }
  let after: unknown
  do after = await discardBatch(subject, job, after, result)
  while (after !== undefined)
  return result
}
