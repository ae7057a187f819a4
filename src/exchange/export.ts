import { Readable } from 'node:stream'

import { Op } from 'sequelize'

import { refuseUnknownOptions, UsageError } from '../field/errors.js'
import { isMissing } from '../field/missing.js'
import { activeScope } from '../language/active.js'
import { exactLanguage, toAttribute } from '../language/tag.js'
import type { ModelField } from '../sequelize/fields/model-field.js'
import type { AnyModel, Instance } from '../sequelize/records.js'
import { selectAlso, withinScope } from '../sequelize/sql/model-scope.js'
import { missingIn, outdatedAttributes, outdatedIn } from '../workflow/status.js'
import type { Unit } from './format.js'
import { WRITERS } from './formats.js'
import { digestOf, resourceDigest, writeRevision } from './revision.js'
import { Subject } from './subject.js'
import type { ExportOptions } from './types.js'

const OPTIONS = [
  'format',
  'source',
  'target',
  'only',
  'where',
  'fields',
  'transaction',
  'logging',
  'benchmark',
]
const CONDITIONS = { missing: missingIn, outdated: outdatedIn }
const BATCH = 500
const OUTDATED = 'tf_outdated'

interface Selection {
  source: string
  target: string
  fields: ModelField[]
  only: (keyof typeof CONDITIONS)[]
}

/** Gives the attributes of a record that may be exported. */
export type ReadRule = (record: Instance) => Promise<ReadonlySet<string>>

/**
 * Streams a model's texts as a file for translators, in memory that does not grow with the table.
 *
 * @example
 * const file = await exportTranslations(Post, { format: 'xlsx', source: 'en', target: 'de', only: 'missing' })
 * await pipeline(file, createWriteStream('posts.de.xlsx'))
 */
export function exportTranslations(model: AnyModel, options: ExportOptions): Promise<Readable> {
  return streamExport(model, options)
}

export async function streamExport(
  model: AnyModel,
  options: ExportOptions,
  rule?: ReadRule,
): Promise<Readable> {
  const subject = new Subject(model)
  refuseUnknownOptions(subject.name, options ?? {}, OPTIONS)
  if (!Object.hasOwn(WRITERS, options?.format ?? '')) {
    throw new UsageError(subject.name, `"format" must be one of ${Object.keys(WRITERS).join(', ')}.`)
  }
  const selection = selectionOf(subject, options)
  const { source, target } = selection
  const write = await WRITERS[options.format]()

  // A stream is read from wherever its reader runs. The first batch is fetched here, so a wrong query rejects.
  const { language, isDefault, fallback } = activeScope() ?? {}
  const fetch = batches(subject, selection, options, { language: isDefault ? undefined : language, fallback })
  const first = await fetch(undefined)

  async function* units(): AsyncIterable<Unit> {
    for (let batch = first; ; batch = await fetch(batch.at(-1))) {
      for (const record of batch) {
        const found = unitsOf(subject, selection, record)
        const readable = found.length > 0 ? await rule?.(record) : undefined
        const isReadable = ({ field }: Unit): boolean =>
          [source, target].every((language) => readable?.has(toAttribute(field, language)) ?? true)
        yield* found.filter(isReadable)
      }
      if (batch.length < BATCH) return
    }
  }
  return Readable.from(write({ resource: subject.name, source, target, units: units() }), {
    objectMode: false,
  })
}

function selectionOf({ name, languages, prose }: Subject, options: ExportOptions): Selection {
  const languageOf = (option: string, tag: unknown): string => {
    const language = exactLanguage(String(tag), languages)
    if (!language) throw new UsageError(name, `"${option}" must be one of ${languages.join(', ')}.`)
    return language
  }
  const source = languageOf('source', options.source ?? languages[0])
  const target = languageOf('target', options.target)
  if (source === target) throw new UsageError(name, '"source" and "target" must be two languages.')

  const only = [options.only ?? []].flat()
  if (only.some((status) => !Object.hasOwn(CONDITIONS, status))) {
    throw new UsageError(name, `"only" must be 'missing', 'outdated' or a list of them.`)
  }
  const unknown = options.fields?.find((each) => !prose.some((field) => field.name === each))
  if (unknown !== undefined) throw new UsageError(`${name}.${unknown}`, 'is no translated text or HTML.')
  const fields = prose.filter(
    (field) =>
      (options.fields?.includes(field.name) ?? true) &&
      [source, target].every((tag) => field.languages.includes(tag)),
  )
  return { source, target, fields, only }
}

/** Each batch goes on after the last key of the one before, so none is slower than the first. */
function batches(
  { model, fields, key }: Subject,
  { target, only }: Selection,
  { where = {}, transaction, logging, benchmark }: ExportOptions,
  reader: object,
): (after: Instance | undefined) => Promise<Instance[]> {
  const outdated = outdatedAttributes(fields)
  const statuses =
    only.length > 0 ? { [Op.or]: only.map((status) => CONDITIONS[status](fields, target)) } : {}
  return (after) =>
    model.findAll({
      ...reader,
      ...selectAlso(model, outdated ? [[outdated, OUTDATED]] : []),
      where: withinScope(model, where, statuses, after ? { [key]: { [Op.gt]: after.dataValues[key] } } : {}),
      order: [[key, 'ASC']],
      limit: BATCH,
      offset: 0,
      transaction,
      logging,
      benchmark,
    })
}

function unitsOf(
  subject: Subject,
  { source, target, fields, only }: Selection,
  { dataValues }: Instance,
): Unit[] {
  const outdated = String(dataValues[OUTDATED] ?? '').split(',')
  const resource = resourceDigest(subject.name)
  return fields.flatMap((field) => {
    // A scope may leave a field out, and it must not then pass for missing.
    if (!(field.attribute(target) in dataValues)) return []
    const textIn = (language: string): string => String(dataValues[field.attribute(language)] ?? '')
    const isEmpty = field.languages.every((language) => isMissing(dataValues[field.attribute(language)]))
    const present = outdated.includes(field.attribute(target)) ? 'outdated' : 'translated'
    const status = isEmpty ? 'empty' : textIn(target) === '' ? 'missing' : present
    if (only.length > 0 && !only.some((wanted) => wanted === status)) return []

    const type = field.getType(target)
    const digests = { target: digestOf(textIn(target)), source: digestOf(textIn(field.primary)) }
    return {
      id: String(dataValues[subject.key]),
      field: field.name,
      source: textIn(source),
      target: textIn(target),
      status,
      revision: writeRevision({ language: target, resource, ...digests }),
      maxLength: type.kind === 'text' ? type.maxLength : undefined,
      isHtml: field.kind?.name === 'html',
    }
  })
}
