/** How a file reaches a browser. Its type follows from its extension, never from what the uploader claimed. */
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import type { ServerResponse } from 'node:http'
import { pipeline } from 'node:stream/promises'

import { fileNameOf } from '../../../field/file-name.js'
import type { FileDisk } from './disk.js'
import { getExtension, staysOnDisk } from './key.js'

/** What a browser may show in place, because it cannot act as a page of the site. */
const INLINE = new Map([
  ['pdf', 'application/pdf'],
  ['txt', 'text/plain; charset=utf-8'],
  ['png', 'image/png'],
  ['jpg', 'image/jpeg'],
  ['jpeg', 'image/jpeg'],
  ['gif', 'image/gif'],
  ['webp', 'image/webp'],
  ['avif', 'image/avif'],
  ['mp3', 'audio/mpeg'],
  ['mp4', 'video/mp4'],
  ['webm', 'video/webm'],
])

export function getContentHeaders(key: string): { contentType: string; contentDisposition: string } {
  const extension = getExtension(key)
  const inline = INLINE.get(extension)
  const name = encodeURIComponent(fileNameOf(key)).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  )
  return {
    // With its type an SVG works in an <img>, where it runs no script. Opened by itself, it is a download.
    contentType: inline ?? (extension === 'svg' ? 'image/svg+xml' : 'application/octet-stream'),
    contentDisposition: `${inline ? 'inline' : 'attachment'}; filename*=UTF-8''${name}`,
  }
}

/** A key never gets other contents, so it is all that a browser's copy has to match. */
function getEntityTag(key: string): string {
  return `"${createHash('sha256').update(key).digest('base64url')}"`
}

/** A file can be withdrawn at any time, or be behind a login, so a browser has to ask before each use of its copy. */
function setCacheHeaders(response: ServerResponse, key: string): void {
  response.setHeader('ETag', getEntityTag(key))
  if (!response.hasHeader('Cache-Control')) response.setHeader('Cache-Control', 'private, no-cache')
}

/** Answers with a file. Where the disk has none, it gives false and leaves the response alone. */
export async function sendFile(response: ServerResponse, disk: FileDisk, key: string): Promise<boolean> {
  if (!staysOnDisk(key) || !(await disk.exists(key))) return false
  if (response.req.headers['if-none-match']?.includes(getEntityTag(key))) {
    setCacheHeaders(response, key)
    response.writeHead(304).end()
    return true
  }
  const contents = await disk.getStream(key)
  // A file that cannot be opened fails here, while the app can still answer with an error.
  await once(contents, 'readable')

  const { contentType, contentDisposition } = getContentHeaders(key)
  response.setHeader('Content-Type', contentType)
  response.setHeader('Content-Disposition', contentDisposition)
  response.setHeader('X-Content-Type-Options', 'nosniff')
  // Browsers' own viewers, such as that for PDF, do not work in a sandbox.
  if (!INLINE.has(getExtension(key))) response.setHeader('Content-Security-Policy', 'sandbox')
  setCacheHeaders(response, key)
  // Most often the reader has left. Either way the connection is closed, and nothing more can be said on it.
  await pipeline(contents, response).catch(() => undefined)
  return true
}
