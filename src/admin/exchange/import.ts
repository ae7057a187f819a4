/** Previews or applies a posted file. The answer is one `ImportMessage` a line, so that it can tell progress. */
import { type ActionRequest, AppError } from 'adminjs'

import { fileTooLarge, LIMITS } from '../../exchange/format.js'
import type { ImportOptions } from '../../exchange/types.js'
import { warn } from '../../field/errors.js'
import { hasAppCode } from '../compat/actions.js'
import { listUploads, takeOverResponse } from '../compat/hosts.js'
import type { TranslatedResource } from '../context.js'
import { type ImportMessage, NOTICES } from '../contract.js'
import type { Caller } from '../feature/run-action.js'
import { createPost, createWriteRule } from './edit.js'
import { findReach, type Reach } from './reach.js'
import { toReport } from './report.js'

export async function discardUploads(request: ActionRequest): Promise<void> {
  await Promise.all(listUploads(request).map((upload) => upload.discard()))
}

async function importFile(
  resource: TranslatedResource,
  caller: Caller,
  file: File,
  { where, attributes }: Reach,
  send: (message: ImportMessage) => unknown,
): Promise<ImportMessage> {
  const { apply, skipErrors, overwrite, encoding } = caller.request.payload ?? {}
  const dryRun = apply !== 'true'
  const options: ImportOptions = {
    dryRun,
    // A preview shows what the sound rows would do, whatever the others hold.
    skipErrors: dryRun || skipErrors === 'true',
    overwrite: overwrite === 'true',
    encoding: typeof encoding === 'string' && encoding ? encoding : undefined,
    where,
    canWrite: createWriteRule(resource, caller, attributes),
    onProgress: (progress) => send({ progress }),
  }
  // Where `edit` has nothing of the app's on it, one transaction does what posts to it would do.
  const post = hasAppCode(resource.decorate().actions.edit) ? createPost(resource, caller) : undefined
  const { runImport } = await import('../../exchange/import/import.js')
  const result = await runImport(resource.publicModel, await file.arrayBuffer(), options, post)

  const isApplied = !dryRun && (skipErrors === 'true' || result.errors.length === 0 || result.updated > 0)
  return { report: toReport(result), isApplied, ...(dryRun && post && { isTentative: true }) }
}

export async function receiveImport(resource: TranslatedResource, caller: Caller): Promise<void> {
  const { request } = caller
  const file = await listUploads(request)
    .find(({ key }) => key === 'file')
    ?.open()
  if (request.method !== 'post' || !file) throw new AppError(NOTICES.importRequest)
  const reach = file.size > LIMITS.fileBytes ? undefined : await findReach(resource, caller)

  const response = takeOverResponse(caller.response)
  response.writeHead(200, {
    'Content-Type': 'application/x-ndjson',
    // Compression and proxies would hold the progress back.
    'Cache-Control': 'no-store, no-transform',
    'X-Accel-Buffering': 'no',
  })
  const send = (message: ImportMessage): unknown => response.write(`${JSON.stringify(message)}\n`)
  try {
    if (reach) send(await importFile(resource, caller, file, reach, send))
    else {
      const errors = [fileTooLarge().toProblem()]
      send({
        report: toReport({ updated: 0, unchanged: 0, changes: [], conflicts: [], errors }),
        isApplied: false,
      })
    }
  } catch (error) {
    // A database's own message can quote other records, so it goes to the log alone.
    warn(resource.model.name, `an import failed: ${String(error)}`)
    send({ notice: { type: 'error', message: NOTICES.importFailure } })
  }
  await discardUploads(request)
  response.end()
}
