/**
 * AdminJS hands an action a shallow copy of its web framework's request, and the framework's own response.
 * This file knows where Express (and so NestJS), Fastify and Koa keep what the plugin needs.
 */
import { openAsBlob } from 'node:fs'
import { rm } from 'node:fs/promises'
import type { IncomingMessage, ServerResponse } from 'node:http'

import type { ActionRequest } from 'adminjs'

import type { Row } from '../../field/row.js'
import type { LanguageRequest } from '../../language/request.js'

/** A temporary file of formidable, which renamed its keys in version 2. */
interface FormidablePart {
  path?: string
  filepath?: string
  name?: string
  originalFilename?: string
}

/** A part that @fastify/multipart has read into memory. */
interface FastifyPart {
  value?: unknown
  file?: unknown
  filename?: string
  toBuffer?: () => Promise<Uint8Array<ArrayBuffer>>
}

interface HostRequest extends ActionRequest {
  /** Fastify. */
  raw?: IncomingMessage
  /** Koa. */
  req?: IncomingMessage
  /** Express. */
  fields?: Row
  /** Express and Koa. */
  files?: Record<string, FormidablePart | FormidablePart[]>
  /** Fastify and Koa. */
  body?: Record<string, FastifyPart | null>
}

export interface Upload {
  /** The name of its input. */
  key: string
  /** What stands for it in the payload. */
  value: unknown
  open(): Promise<File>
  /** Removes its temporary file, which nothing else does. A failure is no reason to fail a finished save. */
  discard(): Promise<void>
}

export function toLanguageRequest(request: HostRequest): LanguageRequest {
  const message = request.raw ?? request.req
  return message ? { headers: message.headers, query: request.query } : request
}

/** A posted value before AdminJS has converted it. */
export function getSentValue({ fields, body, raw }: HostRequest, key: string): unknown {
  return fields ? fields[key] : ((raw && body?.[key]?.value) ?? body?.[key])
}

/** From the parser's own results. A posted object that only looks like a part could name any file of the server. */
export function listUploads({ files, body, raw }: HostRequest): Upload[] {
  const onDisk = Object.entries(files ?? {}).flatMap(([key, parts]) =>
    [parts].flat().map((part) => {
      const path = part.filepath ?? part.path ?? ''
      return {
        key,
        value: part,
        open: async () => new File([await openAsBlob(path)], part.originalFilename ?? part.name ?? ''),
        discard: () => rm(path, { force: true }).catch(() => undefined),
      }
    }),
  )
  const inMemory = Object.entries((raw && body) ?? {}).flatMap(([key, part]) => {
    if (typeof part?.toBuffer !== 'function') return []
    const read = part.toBuffer.bind(part)
    const open = async (): Promise<File> => new File([await read()], part.filename ?? '')
    return { key, value: part.file, open, discard: async () => undefined }
  })
  return [...onDisk, ...inMemory]
}

/** The same admin's request with another payload, and with nothing left of what was posted. */
export function withPayload(request: HostRequest, payload: Row | undefined): ActionRequest {
  const posted = { payload: { ...payload }, fields: { ...payload }, files: {}, body: {} }
  return { ...request, ...posted, method: payload ? 'post' : 'get' }
}

/** Node's own response, for an action that answers by itself. The framework then sends nothing. */
export function takeOverResponse(response: unknown): ServerResponse {
  const host = response as {
    hijack?: () => void
    raw?: ServerResponse
    ctx?: { respond: boolean }
    res?: ServerResponse
  } & ServerResponse
  if (host.hijack && host.raw) {
    // Fastify keeps the headers of its hooks apart until it answers itself.
    for (const [name, value] of Object.entries(host.getHeaders())) host.raw.setHeader(name, value ?? '')
    host.hijack()
    return host.raw
  }
  if (!host.ctx || !host.res) return host
  host.ctx.respond = false
  // Koa starts with 404.
  host.res.statusCode = 200
  return host.res
}
