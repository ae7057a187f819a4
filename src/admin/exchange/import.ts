/** Previews or applies a posted file. The answer is one `ImportMessage` a line, so that it can tell progress. */
import { type ActionRequest, AppError } from 'adminjs'
import { fileTooLarge, LIMITS } from '../../exchange/format.js'
import type { ImportPart } from '../../exchange/import/import.js'
import { warn } from '../../field/errors.js'
import { createResult } from '../../workflow/store/value.js'
import { Subject } from '../../workflow/subject.js'
import { listUploads, takeOverResponse } from '../compat/hosts.js'
import type { TranslatedResource } from '../context.js'
import { IMPORT_ACTION, type ImportMessage, NOTICES } from '../contract.js'
import type { Caller } from '../feature/run-action.js'
import { createPost, createWriteRules } from './edit.js'
import { listAttributesOn } from './pages.js'
import { collectParts, findCollector } from './parts.js'
import { findReach } from './reach.js'
import { toReport } from './report.js'

export async function discardUploads(request: ActionRequest): Promise<void> {
  await Promise.all(listUploads(request).map((upload) => upload.discard()))
}

interface Part extends ImportPart {
  resourceId: string
}

async function preparePart(resource: TranslatedResource, caller: Caller): Promise<Part> {
  const { where, attributes } = await findReach(resource, caller)
  const { glossary, placeholders } = resource.pluginOptions
  return {
    subject: new Subject(resource.model),
    resourceId: resource.decorate().id(),
    where,
    glossary,
    placeholders,
    post: createPost(resource, caller),
    // A preview shows the text that is replaced, so only what this admin may read can be written.
    ...createWriteRules(
      resource,
      caller,
      listAttributesOn(resource, 'edit', caller.context).filter((name) => attributes.has(name)),
    ),
  }
}

async function importFile(
  own: Part,
  caller: Caller,
  file: File,
  send: (message: ImportMessage) => unknown,
): Promise<ImportMessage> {
  const { apply, skipErrors, overwrite, encoding, everyResource } = caller.request.payload ?? {}
  const [{ runImport }, { listZippedFiles }] = await Promise.all([
    import('../../exchange/import/import.js'),
    import('../../exchange/import/read.js'),
  ])
  const bytes = new Uint8Array(await file.arrayBuffer())
  const isJob = everyResource === 'true' || (await listZippedFiles(bytes)).length > 0
  const ids = [own.resourceId, ...caller.context._admin.resources.map((each) => each.decorate().id())]
  const parts = isJob ? await collectParts<Part>(caller, IMPORT_ACTION, ids) : [own]

  const dryRun = apply !== 'true'
  const result = await runImport(parts, bytes, {
    dryRun,
    // A preview shows what the sound rows would do, whatever the others hold.
    skipErrors: dryRun || skipErrors === 'true',
    overwrite: overwrite === 'true',
    encoding: typeof encoding === 'string' && encoding ? encoding : undefined,
    onProgress: (progress) => send({ progress }),
  })
  const isApplied = !dryRun && (skipErrors === 'true' || result.errors.length === 0 || result.updated > 0)
  const resourceIds = new Map(parts.map(({ subject, resourceId }) => [subject.name, resourceId]))
  const isTentative = dryRun && parts.some(({ post }) => post)
  return { report: toReport(result, resourceIds), isApplied, ...(isTentative && { isTentative }) }
}

export async function receiveImport(resource: TranslatedResource, caller: Caller): Promise<void> {
  const collect = findCollector<Part>(caller)
  if (collect) return collect(await preparePart(resource, caller))
  const { request } = caller
  const file = await listUploads(request)
    .find(({ key }) => key === 'file')
    ?.open()
  if (request.method !== 'post' || !file) throw new AppError(NOTICES.importRequest)
  const part = file.size > LIMITS.fileBytes ? undefined : await preparePart(resource, caller)

  const response = takeOverResponse(caller.response)
  response.writeHead(200, {
    'Content-Type': 'application/x-ndjson',
    // Compression and proxies would hold the progress back.
    'Cache-Control': 'no-store, no-transform',
    'X-Accel-Buffering': 'no',
  })
  const send = (message: ImportMessage): unknown => response.write(`${JSON.stringify(message)}\n`)
  try {
    if (part) send(await importFile(part, caller, file, send))
    else send({ report: toReport({ ...createResult(), errors: [fileTooLarge().problem] }), isApplied: false })
  } catch (error) {
    // A database's own message can quote other records, so it goes to the log alone.
    warn(resource.model.name, `an import failed: ${String(error)}`)
    send({ notice: { type: 'error', message: NOTICES.importFailure } })
  }
  await discardUploads(request)
  response.end()
}
