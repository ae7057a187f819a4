import { Readable } from 'node:stream'

import { refuseUnknownOptions, UsageError } from '../field/errors.js'
import { activeScope } from '../language/active.js'
import { exactLanguage } from '../language/tag.js'
import type { AnyModel } from '../sequelize/records.js'
import { WORK_STATUSES } from '../field/status.js'
import { listSubjects } from '../workflow/subject.js'
import { countWords } from '../workflow/words.js'
import type { Export, Unit } from './format.js'
import { EXTENSIONS, WRITERS } from './formats.js'
import type { ExportOptions } from './types.js'
import { type ExportPart, openUnits } from './units.js'

const OPTIONS = 'format source target only where fields html context transaction logging benchmark'.split(' ')

/**
 * Streams the texts of one or more models as a file for translators, in memory that does not grow with the tables.
 * With a list of languages as `target`, it is a zip with a file for each.
 *
 * @example
 * const file = await exportTranslations(Post, { format: 'xlsx', source: 'en', target: 'de', only: 'missing' })
 * await pipeline(file, createWriteStream('posts.de.xlsx'))
 */
export async function exportTranslations(
  models: AnyModel | readonly AnyModel[],
  options: ExportOptions,
): Promise<Readable> {
  const subjects = listSubjects(models)
  const place = subjects.map(({ name }) => name).join(', ')
  refuseUnknownOptions(place, options ?? {}, OPTIONS)
  if (!Object.hasOwn(WRITERS, options?.format ?? '')) {
    throw new UsageError(place, `"format" must be one of ${Object.keys(WRITERS).join(', ')}.`)
  }
  const { where, fields, html = 'escaped' } = options
  if (html !== 'escaped' && (html !== 'protected' || !options.format.startsWith('xliff'))) {
    throw new UsageError(place, `"html" must be 'escaped' or, in XLIFF, 'protected'.`)
  }
  const unknown = fields?.find(
    (name) => !subjects.some(({ prose }) => prose.some((field) => field.name === name)),
  )
  if (unknown !== undefined) throw new UsageError(`${place}.${unknown}`, 'is no translated text or HTML.')
  return streamExport(
    subjects.map((subject) => ({ subject, where, fields })),
    options,
  )
}

/** A job for each target language. */
async function openJobs(parts: readonly ExportPart[], options: ExportOptions): Promise<Export[]> {
  const resources = parts.map(({ subject }) => subject.name)
  const place = resources.join(', ')
  const languages = [...new Set(parts.flatMap(({ subject }) => subject.languages))]
  const requireLanguage = (option: string, tag: unknown): string => {
    const language = exactLanguage(String(tag), languages)
    if (!language) throw new UsageError(place, `"${option}" must be one of ${languages.join(', ')}.`)
    return language
  }
  const source = requireLanguage('source', options.source ?? languages[0])
  const [first, ...more] = [options.target].flat()
  const targets = new Set([first, ...more].map((tag) => requireLanguage('target', tag)))
  if (targets.has(source)) throw new UsageError(place, '"source" and "target" must be two languages.')
  const only = [options.only ?? []].flat()
  if (only.some((status) => !WORK_STATUSES.includes(status))) {
    throw new UsageError(place, `"only" must be 'missing', 'outdated', 'unreviewed' or a list of them.`)
  }

  const { transaction, logging, benchmark } = options
  const protectsHtml = options.html === 'protected'
  const hasContext = options.context ?? protectsHtml
  // A stream is read from wherever its reader runs, so the queries take the language that is active now.
  const { language, isDefault, fallback } = activeScope() ?? {}
  const call = { transaction, logging, benchmark, language: isDefault ? undefined : language, fallback }
  const open = (part: ExportPart, target: string): Promise<AsyncIterable<Unit>> =>
    openUnits(part, { source, target, only, hasContext, call })

  const [firstTarget = ''] = targets
  const opened = parts[0] && (await open(parts[0], firstTarget))
  async function* listUnits(target: string): AsyncIterable<Unit> {
    for (const [at, part] of parts.entries())
      yield* (at === 0 && target === firstTarget && opened) || (await open(part, target))
  }
  return [...targets].map((target) => ({
    resources,
    source,
    target,
    hasContext,
    protectsHtml,
    units: listUnits(target),
  }))
}

export async function streamExport(parts: readonly ExportPart[], options: ExportOptions): Promise<Readable> {
  const write = await WRITERS[options.format]()
  const jobs = await openJobs(parts, options)
  const files = Object.fromEntries(
    jobs.map((job) => [`${job.target}.${EXTENSIONS[options.format]}`, write(job)]),
  )
  const [single] = Array.isArray(options.target) ? [] : Object.values(files)
  return Readable.from(single ?? (await import('./zip.js')).writeZip(files), { objectMode: false })
}

/** How many values an export would have, and how many words their sources have. */
export async function countExport(
  parts: readonly ExportPart[],
  options: ExportOptions,
): Promise<{ values: number; words: number }> {
  const count = { values: 0, words: 0 }
  for (const { units } of await openJobs(parts, options)) {
    for await (const { status, source, isHtml } of units) {
      if (status === 'empty') continue
      count.values++
      count.words += countWords(source, isHtml)
    }
  }
  return count
}
