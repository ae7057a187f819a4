/**
 * Where the next step of a job starts. It is a record's id, and for a bulk run also what the store has said about
 * repeated sources, so that the table is not searched again in each step.
 */
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto'
import { deflateRawSync, inflateRawSync } from 'node:zlib'

import type { Repeats } from '../../content/store.js'
import { isMissing } from '../../field/missing.js'
import type { AdminStore } from '../access/store.js'

export interface Cursor {
  after?: string | undefined
  repeats?: Repeats | undefined
}

/** Another process cannot read what this one has sealed, and asks the store again. So the key is never shared. */
const KEY = randomBytes(32)
const CURSOR = /^tf\.([\w-]*)\.(open|sealed)\.([\w-]*)$/
const MAX_BYTES = 8 * 2 ** 20
const [IV_BYTES, TAG_BYTES] = [12, 16]

function seal(plain: Buffer): Buffer {
  const iv = randomBytes(IV_BYTES)
  const cipher = createCipheriv('aes-256-gcm', KEY, iv)
  const sealed = Buffer.concat([cipher.update(plain), cipher.final()])
  return Buffer.concat([iv, cipher.getAuthTag(), sealed])
}

function unseal(bytes: Buffer): Buffer {
  const decipher = createDecipheriv('aes-256-gcm', KEY, bytes.subarray(0, IV_BYTES), {
    authTagLength: TAG_BYTES,
  })
  decipher.setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES))
  return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()])
}

/** The repeats can name records that the app's hooks hide, so they are sealed where it has such hooks. */
export function writeCursor(store: AdminStore, { after, repeats }: Cursor): string | undefined {
  if (!repeats) return after
  const packed = deflateRawSync(JSON.stringify(repeats))
  const [form, bytes] = store.mayHide ? ['sealed', seal(packed)] : ['open', packed]
  return ['tf', Buffer.from(after ?? '').toString('base64url'), form, bytes.toString('base64url')].join('.')
}

/** Undefined if it names no position. A client can forge the repeats, but they are only hints, and are all checked. */
export function readCursor(store: AdminStore, given: unknown): Cursor | undefined {
  const [, id, form, content = ''] = CURSOR.exec(String(given)) ?? []
  const position = id === undefined ? given : Buffer.from(id, 'base64url').toString()
  const after = isMissing(position) ? undefined : store.parseId(position)
  if (after === undefined && !isMissing(position)) return undefined
  return {
    after,
    repeats: form === undefined ? undefined : readRepeats(store, Buffer.from(content, 'base64url'), form),
  }
}

function readRepeats(store: AdminStore, bytes: Buffer, form: string): Repeats | undefined {
  const isKey = (key: unknown): boolean => Array.isArray(key) && key.every((part) => typeof part === 'string')
  try {
    const json = inflateRawSync(form === 'sealed' ? unseal(bytes) : bytes, { maxOutputLength: MAX_BYTES })
    const { groups, until }: Repeats = JSON.parse(String(json))
    const isValid = groups.every(({ original, copies }) => isKey(original) && copies.every(isKey))
    return isValid && (until === undefined || store.parseId(until) === until) ? { groups, until } : undefined
  } catch {
    return undefined
  }
}
