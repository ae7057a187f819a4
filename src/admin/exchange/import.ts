/** Previews or applies a posted file. The answer is one `ImportMessage` a line, so that it can tell progress. */
import { type ActionRequest, AppError } from 'adminjs'

import { fileTooLarge, LIMITS } from '../../exchange/format.js'
import type { ImportPart } from '../../exchange/import/import.js'
import { createResult } from '../../exchange/result.js'
import { warn } from '../../field/errors.js'
import { isBusy, SequelizeStore } from '../../sequelize/api.js'
import { AdminStore } from '../access/store.js'
import type { ActionWrapper } from '../compat/actions.js'
import { listUploads, takeOverResponse } from '../compat/hosts.js'
import type { TranslatedResource } from '../context.js'
import { IMPORT_ACTION, type ImportMessage, NOTICES } from '../contract.js'
import type { Caller } from '../run-action.js'
import { collectParts, findCollector } from './parts.js'
import { toReport } from './report.js'

/** A key has 12 characters and a comma. */
const MAX_PLAN_BYTES = 17 * LIMITS.rows

async function discardUploads(request: ActionRequest): Promise<void> {
  await Promise.all(listUploads(request).map((upload) => upload.discard()))
}

/** A refused request has uploaded its file too, and reaches neither the handler nor an `after` hook. */
export const discardImportUploads: ActionWrapper = {
  actions: [IMPORT_ACTION],
  aroundAction: (request, _context, proceed) => proceed().finally(() => discardUploads(request)),
}

interface Part extends ImportPart {
  store: AdminStore
  resourceId: string
}

async function preparePart(resource: TranslatedResource, caller: Caller): Promise<Part> {
  const store = new AdminStore(resource, caller)
  // A list that refuses this admin has to do so before the answer is begun.
  await store.read({ attributes: [], ids: [] })
  const { glossary, placeholders } = resource.pluginOptions
  return {
    store,
    resourceId: resource.decorate().id(),
    glossary,
    placeholders,
    savesSeparately: store.savesThroughEdit,
  }
}

function findUpload(request: ActionRequest, name: string): Promise<File> | undefined {
  return listUploads(request)
    .find(({ key }) => key === name)
    ?.open()
}

/** The page posts it as a file, because web frameworks allow a field less than a large plan needs. */
async function readPlan(request: ActionRequest): Promise<string[] | undefined> {
  const file = await findUpload(request, 'plan')
  if (file && file.size > MAX_PLAN_BYTES) throw new AppError(NOTICES.importRequest)
  const plan: unknown = file ? await file.text() : request.payload?.plan
  return plan === undefined ? undefined : String(plan).split(',')
}

async function importFile(
  own: Part,
  caller: Caller,
  { file, plan }: { file: File; plan: string[] | undefined },
  send: (message: ImportMessage) => unknown,
): Promise<ImportMessage> {
  const { apply, skipErrors, overwrite, encoding, everyResource } = caller.request.payload ?? {}
  const [{ runImport }, { listZippedFiles }] = await Promise.all([
    import('../../exchange/import/import.js'),
    import('../../exchange/import/read.js'),
  ])
  const bytes = new Uint8Array(await file.arrayBuffer())
  const isForAll = everyResource === 'true' || (await listZippedFiles(bytes)).length > 0
  const ids = [own.resourceId, ...caller.context._admin.resources.map((each) => each.decorate().id())]
  const parts = isForAll ? await collectParts<Part>(caller, IMPORT_ACTION, ids) : [own]

  const dryRun = apply !== 'true'
  const choices = {
    dryRun,
    skipErrors: skipErrors === 'true',
    overwrite: overwrite === 'true',
    plan,
    encoding: typeof encoding === 'string' && encoding ? encoding : undefined,
    onProgress: (progress: ImportMessage['progress']) => send({ progress }),
  }
  const result = await runImport(parts, bytes, choices, (written, work) =>
    SequelizeStore.transact(
      written.map(({ store }) => store.inner),
      work,
    ),
  )
  const report = await toReport(result, parts)
  if (!dryRun)
    return { report, isApplied: choices.skipErrors || result.errors.length === 0 || result.updated > 0 }
  return {
    report,
    isApplied: false,
    plan: { changes: result.plan, conflicts: result.conflicts.map(({ key }) => key) },
    ...(parts.some(({ savesSeparately }) => savesSeparately) && { isTentative: true }),
  }
}

export async function receiveImport(resource: TranslatedResource, caller: Caller): Promise<void> {
  const collect = findCollector<Part>(caller)
  if (collect) return collect(await preparePart(resource, caller))
  const { request } = caller
  const file = await findUpload(request, 'file')
  if (request.method !== 'post' || !file) throw new AppError(NOTICES.importRequest)
  const plan = await readPlan(request)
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
    if (part) send(await importFile(part, caller, { file, plan }, send))
    else
      send({
        report: await toReport({ ...createResult(), errors: [fileTooLarge().problem] }, []),
        isApplied: false,
      })
  } catch (error) {
    // A database's own message can quote other records, so it goes to the log alone.
    warn(resource.model.name, `an import failed: ${String(error)}`)
    send({ notice: { type: 'error', message: isBusy(error) ? NOTICES.busy : NOTICES.importFailure } })
  }
  await discardUploads(request)
  response.end()
}
