/** A model's values as the units of a file. */
import type { WhereOptions } from 'sequelize'

import { isMissing } from '../field/missing.js'
import { toAttribute } from '../language/tag.js'
import type { ModelField } from '../sequelize/fields/model-field.js'
import type { CallOptions, Instance } from '../sequelize/records.js'
import { readSourceEntry } from '../sequelize/tracking/sources.js'
import { prepareBatches } from '../workflow/batches.js'
import type { WorkStatus } from '../field/status.js'
import { isListedAs, selectStatuses, selectTracked, STATUS_KEYS, whereStatus } from '../workflow/status.js'
import { getTextDigest } from '../workflow/store/value.js'
import type { ReadRule, Subject } from '../workflow/subject.js'
import type { Unit } from './format.js'
import { getResourceDigest, writeRevision } from './revision.js'

const BATCH = 500
const MAX_TITLE_LENGTH = 100

/** One model of an export, with the rules that are its own. */
export interface ExportPart {
  subject: Subject
  where?: WhereOptions | undefined
  fields?: readonly string[] | undefined
  readRule?: ReadRule | undefined
  /** The field that names a record. Default: the first text field. */
  titleField?: string | undefined
}

export interface Selection {
  source: string
  target: string
  only: readonly WorkStatus[]
  hasContext: boolean
  call: CallOptions
}

/** The first batch is fetched at once, so that a wrong query rejects before any file is begun. */
export async function openUnits(part: ExportPart, selection: Selection): Promise<AsyncIterable<Unit>> {
  const { subject, readRule } = part
  const { source, target, only, hasContext, call } = selection
  const fields = subject.prose.filter(
    (field) =>
      (part.fields?.includes(field.name) ?? true) &&
      [source, target].every((tag) => field.languages.includes(tag)),
  )
  const texts = subject.prose.filter((field) => !field.kind && field.languages.includes(source))
  const title = (texts.find(({ name }) => name === part.titleField) ?? texts[0])?.attribute(source) ?? ''
  const previousSources = fields.flatMap((field, at) =>
    hasContext && field.tracksChanges && source === field.primary
      ? [selectTracked(field, target, 'source', `tf_source_${at}`)]
      : [],
  )
  const fetch = prepareBatches(subject, {
    conditions: [part.where ?? {}, only.length > 0 ? whereStatus(subject.fields, only, target, fields) : {}],
    expressions: [...selectStatuses(subject.fields, STATUS_KEYS, [target]), ...previousSources],
    limit: BATCH,
    call,
  })
  const first = fields.length > 0 ? await fetch(undefined) : []
  const resource = getResourceDigest(subject.name)

  function toUnit({ dataValues }: Instance, field: ModelField, at: number): Unit | [] {
    const attribute = field.attribute(target)
    // A scope may leave a field out, and it must not then pass for missing.
    if (!(attribute in dataValues)) return []
    const getText = (language: string): string => String(dataValues[field.attribute(language)] ?? '')
    const isEmpty = field.attributes.every((name) => isMissing(dataValues[name]))
    const statuses = (['outdated', 'unreviewed'] as const).filter((each) =>
      isListedAs(dataValues, each, attribute),
    )
    const status = isEmpty ? 'empty' : getText(target) === '' ? 'missing' : (statuses[0] ?? 'translated')
    if (only.length > 0 && !only.some((wanted) => wanted === status || wanted === statuses[1])) return []

    const type = field.getType(target)
    const digests = { target: getTextDigest(getText(target)), source: getTextDigest(getText(field.primary)) }
    const previousSource = (status === 'outdated' && readSourceEntry(dataValues[`tf_source_${at}`])) || ''
    return {
      resource: subject.name,
      id: String(dataValues[subject.key]),
      field: field.name,
      source: getText(source),
      target: getText(target),
      status,
      revision: writeRevision({ language: target, resource, ...digests }),
      maxLength: type.kind === 'text' ? type.maxLength : undefined,
      isHtml: field.isHtml,
      context: hasContext ? { title: '', label: field.label, previousSource } : undefined,
    }
  }

  return (async function* () {
    for (let batch = first; ; batch = await fetch(batch.at(-1)?.dataValues[subject.key])) {
      for (const record of batch) {
        const found = fields.flatMap((field, at) => toUnit(record, field, at))
        const readable = readRule && found.length > 0 ? await readRule(record) : undefined
        const isReadable = (attribute: string): boolean => readable?.has(attribute) ?? true
        for (const unit of found) {
          if (unit.context && isReadable(title))
            unit.context.title = String(record.dataValues[title] ?? '')
              .slice(0, MAX_TITLE_LENGTH)
              .toWellFormed()
          if (
            !readable ||
            [source, target].every((language) => isReadable(toAttribute(unit.field, language)))
          )
            yield unit
        }
      }
      if (batch.length < BATCH) return
    }
  })()
}
