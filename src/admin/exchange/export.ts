/** Answers with a file for translators, as a download. */
import { pipeline } from 'node:stream/promises'

import { AppError } from 'adminjs'

import { EXTENSIONS } from '../../exchange/formats.js'
import type { ExportChoices } from '../../exchange/export.js'
import type { ExportPart } from '../../exchange/units.js'
import { warn } from '../../field/errors.js'
import { languagesAmong } from '../../field/field.js'
import { exactLanguage } from '../../language/tag.js'
import type { ModelField } from '../../sequelize/api.js'
import { WORK_STATUSES } from '../../field/status.js'
import { AdminStore } from '../access/store.js'
import { readListQuery } from '../access/through-list.js'
import { takeOverResponse } from '../compat/hosts.js'
import { isTranslated, type TranslatedResource } from '../context.js'
import { EXPORT_ACTION, EXPORT_FORMATS, type ExportCount, NOTICES } from '../contract.js'
import type { Caller } from '../run-action.js'
import { collectParts, findCollector } from './parts.js'

const CONTENT_TYPES: Record<string, string> = {
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  csv: 'text/csv; charset=utf-8',
  xlf: 'application/xliff+xml',
  zip: 'application/zip',
}

/** Safe in a header and on any file system, whatever the resource is called. */
function toFileName(parts: string[], extension: string): string {
  const words = parts.join('-').normalize('NFKD').replace(/\p{M}/gu, '').match(/\w+/g) ?? []
  return `${words.join('-').slice(-100)}.${extension}`
}

async function preparePart(
  resource: TranslatedResource,
  caller: Caller,
  source: string,
  targets: string[],
): Promise<ExportPart | undefined> {
  // The filters go through the list, whose hooks may rewrite or refuse them.
  const store = new AdminStore(resource, caller, readListQuery(caller.request.query))
  const hidden = await store.listHiddenAttributes()
  const has = (field: ModelField, language: string): boolean =>
    field.languages.includes(language) && !hidden.has(field.attribute(language))
  const hasTexts = store.fields.some(
    (field) => field.isProse && has(field, source) && targets.some((target) => has(field, target)),
  )
  return hasTexts ? { store, hidden, titleField: resource.decorate().titleProperty().name() } : undefined
}

export async function sendExport(
  resource: TranslatedResource,
  caller: Caller,
): Promise<ExportCount | undefined> {
  const { resources, count, ...query } = caller.request.query ?? {}
  const collect = findCollector<ExportPart>(caller)
  const isForAll = typeof resources === 'string'
  const languages =
    isForAll || collect
      ? caller.context._admin.resources.filter(isTranslated).flatMap((each) => each.languages)
      : resource.languages
  const format = EXPORT_FORMATS.find((each) => each === query.format)
  const tags = [String(query.source), ...String(query.target).split(',')]
  const [source = '', ...targets] = tags.map((tag) => exactLanguage(tag, languages) ?? '')
  if (!format || !source || targets.some((each) => !each || each === source))
    throw new AppError(NOTICES.exportRequest)

  const own = isForAll ? undefined : await preparePart(resource, caller, source, targets)
  if (collect) return void (own && collect(own))
  const parts = isForAll
    ? await collectParts<ExportPart>(caller, EXPORT_ACTION, resources.split(','), query)
    : own
      ? [own]
      : []
  const offered = targets.filter((target) =>
    parts.some(({ store }) => languagesAmong(store.fields).includes(target)),
  )
  const [target] = offered
  if (!target) throw new AppError(NOTICES.exportRequest)

  const isZip = isForAll || targets.length > 1
  const options: ExportChoices = {
    format,
    source,
    target: isZip ? offered : target,
    only: query.onlyWork === 'true' ? WORK_STATUSES : undefined,
    html: format.startsWith('xliff') && query.html !== 'escaped' ? 'protected' : 'escaped',
    context: true,
  }
  const { countExport, streamExport } = await import('../../exchange/export.js')
  if (count) return countExport(parts, options)
  const file = await streamExport(parts, options)

  const extension = isZip ? 'zip' : EXTENSIONS[format]
  const name = toFileName(
    [isForAll ? 'translations' : resource.decorate().id(), source, ...offered.slice(0, 10)],
    extension,
  )
  const response = takeOverResponse(caller.response)
  response.writeHead(200, {
    'Content-Type': CONTENT_TYPES[extension],
    'Content-Disposition': `attachment; filename="${name}"`,
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
  })
  // A failure breaks the connection, so that half a file never passes for a whole one.
  await pipeline(file, response).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE')
      warn(resource.model.name, `an export failed: ${String(error)}`)
  })
  return undefined
}
