/** Answers with a file for translators, as a download. */
import { pipeline } from 'node:stream/promises'

import { AppError, flat } from 'adminjs'

import type { ReadRule } from '../../exchange/export.js'
import { warn } from '../../field/errors.js'
import { exactLanguage } from '../../language/tag.js'
import type { ModelField } from '../../sequelize/api.js'
import { takeOverResponse } from '../compat/hosts.js'
import type { TranslatedResource } from '../context.js'
import { EXPORT_FORMATS, NOTICES } from '../contract.js'
import type { Caller } from '../feature/run-action.js'
import { listAttributesOn, listShownOn } from './pages.js'
import { findReach } from './reach.js'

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

/** What the list does not show of a record has to be on its show page or its form. */
function createReadRule(resource: TranslatedResource, caller: Caller, wanted: string[]): ReadRule {
  const [listed = [], ...onPages] = (['list', 'show', 'edit'] as const).map((page) =>
    listAttributesOn(resource, page, caller.context).filter((name) => wanted.includes(name)),
  )
  return async (record) => {
    const readable = new Set(listed)
    for (const [at, page] of (['show', 'edit'] as const).entries()) {
      const lacking = (onPages[at] ?? []).filter((name) => !readable.has(name))
      for (const name of await listShownOn(resource, page, caller, record, lacking)) readable.add(name)
    }
    return readable
  }
}

export async function sendExport(resource: TranslatedResource, caller: Caller): Promise<void> {
  const query = caller.request.query ?? {}
  const format = EXPORT_FORMATS.find((each) => each === query.format)
  const [source, target] = [query.source, query.target].map((tag) =>
    exactLanguage(String(tag), resource.languages),
  )
  if (!format || !source || !target || source === target) throw new AppError(NOTICES.exportRequest)

  // The filters go through the list, whose hooks may rewrite or refuse them.
  const { filters = {}, lang } = flat.unflatten<object, { filters?: object; lang?: string }>(query)
  const given = Object.keys(filters).length > 0 ? flat.flatten<object, object>({ filters }) : {}
  const { where, attributes } = await findReach(resource, caller, { ...given, lang })
  const listBoth = (field: ModelField): string[] => [field.attribute(source), field.attribute(target)]
  const readable = resource.fields.all.filter((field) =>
    listBoth(field).every((name) => attributes.has(name)),
  )
  if (readable.length === 0) throw new AppError(NOTICES.exportRequest)

  const { streamExport } = await import('../../exchange/export.js')
  const only = query.onlyWork === 'true' ? (['missing', 'outdated'] as const) : undefined
  const options = { format, source, target, only, where, fields: readable.map((field) => field.name) }
  const file = await streamExport(
    resource.publicModel,
    options,
    createReadRule(resource, caller, readable.flatMap(listBoth)),
  )

  const [extension, type] = FILES[format]
  const name = fileName([resource.decorate().id(), source, target], extension)
  const response = takeOverResponse(caller.response)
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
