/** Previews or applies a posted file. The answer is one `ImportMessage` a line, so that it can tell progress. */
import { readFile, rm } from 'node:fs/promises'
import type { ServerResponse } from 'node:http'

import { type ActionContext, type ActionRequest, AppError } from 'adminjs'

import type { ImportChange, ImportResult } from '../../exchange/types.js'
import { warn } from '../../field/errors.js'
import { type ImportMessage, type ImportReport, NOTICES, type Sample } from '../feature/contract.js'
import type { TranslatedResource } from '../resource.js'
import { reachOf } from './reach.js'
import { writeRule } from './write-rule.js'

const MAX_ROWS = 100
const MAX_CHARACTERS = 400
/** How much of what two long texts share is kept before their first difference. */
const LEAD = 60

/** From the parser's own list. A posted object that only looks like a part could name any file of the server. */
function partsOf(request: ActionRequest): Record<string, { path: string } | { path: string }[]> {
  return (request as { files?: ReturnType<typeof partsOf> }).files ?? {}
}

/** Nothing else removes the temporary files. */
export async function discardUploads(request: ActionRequest): Promise<void> {
  const parts = Object.values(partsOf(request)).flat()
  await Promise.allSettled(parts.map(({ path }) => rm(path, { force: true })))
}

function excerpt(text: string, start = 0): string {
  const end = start + MAX_CHARACTERS
  // A cut can fall inside a surrogate pair.
  const part = text.slice(start, end).replace(/\p{Surrogate}/gu, '')
  return `${start > 0 ? '…' : ''}${part}${end < text.length ? '…' : ''}`
}

function shortened({ before, after, ...place }: ImportChange): ImportChange {
  let shared = 0
  while (shared < after.length && after[shared] === before?.[shared]) shared++
  const start = shared > MAX_CHARACTERS - LEAD ? shared - LEAD : 0
  return { ...place, before: before && excerpt(before, start), after: excerpt(after, start) }
}

function sampleOf<Row>(rows: Row[], shorten: (row: Row) => Row): Sample<Row> {
  return { total: rows.length, rows: rows.slice(0, MAX_ROWS).map(shorten) }
}

function reportOf({ changes, conflicts, errors, unchanged }: ImportResult): ImportReport {
  const added = changes.filter(({ before }) => before === null)
  const changed = changes.filter(({ before }) => before !== null)
  return {
    added: sampleOf(added, shortened),
    changed: sampleOf(changed, shortened),
    conflicts: sampleOf(conflicts, shortened),
    // These quote the file, whose cells can have any length.
    errors: sampleOf(errors, ({ id, field, language, message, ...error }) => ({
      ...error,
      id: id && excerpt(id),
      field: field && excerpt(field),
      language: language && excerpt(language),
      message: excerpt(message),
    })),
    unchanged,
  }
}

export async function receiveImport(
  resource: TranslatedResource,
  request: ActionRequest,
  response: ServerResponse,
  context: ActionContext,
): Promise<void> {
  const [part] = [partsOf(request).file ?? []].flat()
  if (request.method !== 'post' || !part) throw new AppError(NOTICES.importRequest)
  const { apply, skipErrors, overwrite, encoding } = request.payload ?? {}
  const dryRun = apply !== 'true'

  const caller = { request, response, context }
  const { where, attributes } = await reachOf(resource, caller)
  const { importTranslations } = await import('../../exchange/index.js')
  const bytes = await readFile(part.path)

  response.writeHead(200, {
    'Content-Type': 'application/x-ndjson',
    // Compression and proxies would hold the progress back.
    'Cache-Control': 'no-store, no-transform',
    'X-Accel-Buffering': 'no',
  })
  const send = (message: ImportMessage): unknown => response.write(`${JSON.stringify(message)}\n`)
  try {
    const result = await importTranslations(resource.publicModel, bytes, {
      dryRun,
      // A preview shows what the sound rows would do, whatever the others hold.
      skipErrors: dryRun || skipErrors === 'true',
      overwrite: overwrite === 'true',
      encoding: typeof encoding === 'string' && encoding ? encoding : undefined,
      where,
      canWrite: writeRule(resource, caller, attributes),
      onProgress: (progress) => send({ progress }),
    })
    const isApplied = !dryRun && (skipErrors === 'true' || result.errors.length === 0)
    send({ report: reportOf(result), isApplied })
  } catch (error) {
    // A database's own message can quote other records, so it goes to the log alone.
    warn(resource.model.name, `an import failed: ${String(error)}`)
    send({ notice: { type: 'error', message: NOTICES.importFailure } })
  }
  await discardUploads(request)
  response.end()
}
