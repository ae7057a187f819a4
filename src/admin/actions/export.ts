/** Answers with a file for translators, as a download. */
import type { ServerResponse } from 'node:http'
import { pipeline } from 'node:stream/promises'

import { type ActionContext, type ActionRequest, AppError, flat } from 'adminjs'

import { warn } from '../../field/errors.js'
import { exactLanguage } from '../../language/tag.js'
import { EXPORT_FORMATS, NOTICES } from '../feature/contract.js'
import type { TranslatedResource } from '../resource.js'
import { reachOf } from './reach.js'

const FILES = {
  xlsx: ['xlsx', 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
  csv: ['csv', 'text/csv; charset=utf-8'],
  'xliff-1.2': ['xlf', 'application/xliff+xml'],
  'xliff-2.0': ['xlf', 'application/xliff+xml'],
} as const

/** Safe in a header and on any file system, whatever the resource is called. */
function fileName(parts: string[], extension: string): string {
  const words = parts.join('-').normalize('NFKD').replace(/\p{M}/gu, '').match(/\w+/g) ?? []
  return `${words.join('-').slice(-100)}.${extension}`
}

export async function sendExport(
  resource: TranslatedResource,
  request: ActionRequest,
  response: ServerResponse,
  context: ActionContext,
): Promise<void> {
  const query = request.query ?? {}
  const format = EXPORT_FORMATS.find((each) => each === query.format)
  const [source, target] = [query.source, query.target].map((tag) =>
    exactLanguage(String(tag), resource.languages),
  )
  if (!format || !source || !target || source === target) throw new AppError(NOTICES.exportRequest)

  // The filters go through the list, whose hooks may rewrite or refuse them.
  const { filters = {}, lang } = flat.unflatten<object, { filters?: object; lang?: string }>(query)
  const given = Object.keys(filters).length > 0 ? flat.flatten<object, object>({ filters }) : {}
  const { where, attributes } = await reachOf(resource, { request, response, context }, { ...given, lang })
  const fields = resource.fields.all
    .filter((field) => [source, target].every((language) => attributes.has(field.attribute(language))))
    .map((field) => field.name)
  if (fields.length === 0) throw new AppError(NOTICES.exportRequest)

  const { exportTranslations } = await import('../../exchange/index.js')
  const only = query.onlyWork === 'true' ? (['missing', 'outdated'] as const) : undefined
  const file = await exportTranslations(resource.publicModel, { format, source, target, only, where, fields })

  const [extension, type] = FILES[format]
  const name = fileName([resource.decorate().id(), source, target], extension)
  response.writeHead(200, {
    'Content-Type': type,
    'Content-Disposition': `attachment; filename="${name}"`,
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
  })
  // A failure breaks the connection, so that half a file never passes for a whole one.
  await pipeline(file, response).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE')
      warn(resource.model.name, `an export failed: ${String(error)}`)
  })
}
