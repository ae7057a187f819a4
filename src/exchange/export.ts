/** Writes the values of stores as a file for translators. */
import { Readable } from 'node:stream'

import { requireLanguage } from '../content/field.js'
import { UsageError } from '../field/errors.js'
import { WORK_STATUSES, type WorkStatus } from '../field/status.js'
import { countWords } from '../workflow/words.js'
import type { Export, FormatName, Unit } from './format.js'
import { EXTENSIONS, WRITERS } from './formats.js'
import { type ExportPart, openUnits } from './units.js'

export interface ExportChoices {
  format: FormatName
  /** Default: the primary language. */
  source?: string | undefined
  /** A list gives a zip with a file for each language. */
  target: string | readonly string[]
  /** Leaves out all but the translations with these statuses. */
  only?: WorkStatus | readonly WorkStatus[] | undefined
  /** In XLIFF, `'protected'` gives a unit for each block, with inline tags as codes. Default: `'escaped'`. */
  html?: 'escaped' | 'protected' | undefined
  /** Adds the record's title, the field's label and limit, and an outdated text's source. Default: with `'protected'`. */
  context?: boolean | undefined
}

export function checkExportChoices(place: string, { format, html = 'escaped' }: ExportChoices): void {
  if (!Object.hasOwn(WRITERS, format ?? '')) {
    throw new UsageError(place, `"format" must be one of ${Object.keys(WRITERS).join(', ')}.`)
  }
  if (html !== 'escaped' && (html !== 'protected' || !format.startsWith('xliff'))) {
    throw new UsageError(place, `"html" must be 'escaped' or, in XLIFF, 'protected'.`)
  }
}

/** One for each target language. */
async function openExports(parts: readonly ExportPart[], options: ExportChoices): Promise<Export[]> {
  const resources = parts.map(({ store }) => store.name)
  const place = resources.join(', ')
  const content = { name: place, fields: parts.flatMap(({ store }) => store.fields) }
  const source = requireLanguage(content, 'source', options.source ?? content.fields[0]?.primary)
  const [first, ...more] = [options.target].flat()
  const targets = new Set([first, ...more].map((tag) => requireLanguage(content, 'target', tag)))
  if (targets.has(source)) throw new UsageError(place, '"source" and "target" must be two languages.')
  const only = [options.only ?? []].flat()
  if (only.some((status) => !WORK_STATUSES.includes(status))) {
    throw new UsageError(place, `"only" must be 'missing', 'outdated', 'unreviewed' or a list of them.`)
  }

  const protectsHtml = options.html === 'protected'
  const hasContext = options.context ?? protectsHtml
  const open = (part: ExportPart, target: string): Promise<AsyncIterable<Unit>> =>
    openUnits(part, { source, target, only, hasContext })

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

export async function streamExport(parts: readonly ExportPart[], options: ExportChoices): Promise<Readable> {
  const write = await WRITERS[options.format]()
  const jobs = await openExports(parts, options)
  const files = Object.fromEntries(
    jobs.map((job) => [`${job.target}.${EXTENSIONS[options.format]}`, write(job)]),
  )
  const [single] = Array.isArray(options.target) ? [] : Object.values(files)
  return Readable.from(single ?? (await import('./zip.js')).writeZip(files), { objectMode: false })
}

/** How many values an export would have, and how many words their sources have. */
export async function countExport(
  parts: readonly ExportPart[],
  options: ExportChoices,
): Promise<{ values: number; words: number }> {
  const count = { values: 0, words: 0 }
  for (const { units } of await openExports(parts, options)) {
    for await (const { status, source, isHtml } of units) {
      if (status === 'empty') continue
      count.values++
      count.words += countWords(source, isHtml)
    }
  }
  return count
}
