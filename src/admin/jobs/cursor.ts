/**
 * Where the next step of a job starts. It is a record's id. For a bulk run it also has what the store has said about
 * repeated sources, so that the table is not searched again in each step, and the answers that are paid for but not
 * stored yet.
 */
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto'
import { deflateRawSync, inflateRawSync } from 'node:zlib'

import type { Repeats } from '../../content/store.js'
import { isMissing } from '../../field/missing.js'
import type { RunProgress } from '../../workflow/bulk/run.js'
import type { AdminStore } from '../access/store.js'

export interface Cursor {
  after?: string | undefined
  repeats?: Repeats | undefined
  progress?: RunProgress | undefined
}

/** Another process cannot read what this one has sealed, and asks the store again. So the key is never shared. */
const KEY = randomBytes(32)
const CURSOR = /^tf\.([\w-]*)\.(open|sealed)\.([\w-]*)\.([\w-]*)$/
const MAX_BYTES = 32 * 2 ** 20
/** No run cuts a text smaller, in any script. */
const MIN_PART_LENGTH = 100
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

const pack = (data: unknown): Buffer => deflateRawSync(JSON.stringify(data ?? null))
const unpack = <Data>(bytes: Buffer): Data =>
  JSON.parse(String(inflateRawSync(bytes, { maxOutputLength: MAX_BYTES })))

/** The repeats can name records that the app's hooks hide, so they are sealed where it has such hooks. */
export function writeCursor(store: AdminStore, { after, repeats, progress }: Cursor): string | undefined {
  if (!repeats && !progress) return after
  const [form, bytes] = store.mayHide ? ['sealed', seal(pack(repeats))] : ['open', pack(repeats)]
  // A service's own message can hold keys and addresses.
  const entries = progress?.entries.map(([key, entry]) => [key, entry.error ? { error: '' } : entry])
  const [id, ...rest] = [Buffer.from(after ?? ''), bytes, pack(progress && { ...progress, entries })].map(
    (part) => part.toString('base64url'),
  )
  return ['tf', id, form, ...rest].join('.')
}

/**
 * Undefined if it names no position. A client can forge the rest. But repeats are only hints, and a forged answer is
 * checked like any other, for a value that this admin may write anyway.
 */
export function readCursor(store: AdminStore, given: unknown): Cursor | undefined {
  const [, id, form, repeats = '', progress = ''] = CURSOR.exec(String(given)) ?? []
  const position = id === undefined ? given : Buffer.from(id, 'base64url').toString()
  const after = isMissing(position) ? undefined : store.parseId(position)
  if (after === undefined && !isMissing(position)) return undefined
  return {
    after,
    repeats: readPart(store, repeats, (bytes) =>
      checkRepeats(unpack(form === 'sealed' ? unseal(bytes) : bytes)),
    ),
    progress: readPart(store, progress, (bytes) => checkProgress(unpack(bytes))),
  }
}

/** A run can do without a part that cannot be read. */
function readPart<Part extends { until?: string | undefined }>(
  store: AdminStore,
  text: string,
  read: (bytes: Buffer) => Part | undefined,
): Part | undefined {
  try {
    const part = read(Buffer.from(text, 'base64url'))
    return part?.until === undefined || store.parseId(part.until) === part.until ? part : undefined
  } catch {
    return undefined
  }
}

function checkRepeats({ groups, until }: Repeats): Repeats | undefined {
  const isKey = (key: unknown): boolean => Array.isArray(key) && key.every((part) => typeof part === 'string')
  const isValid = groups.every(({ original, copies }) => isKey(original) && copies.every(isKey))
  return isValid ? { groups, until } : undefined
}

function checkProgress({ service, until, entries }: RunProgress): RunProgress | undefined {
  const isCount = (number: unknown): boolean => Number.isSafeInteger(number) && Number(number) >= 0
  const isValid =
    [service.size, service.failures, service.notBefore].every(isCount) &&
    entries.every(
      ([, { answer = '', error = '', partLength = MIN_PART_LENGTH, maxTexts = 1, failures = 0 }]) =>
        [answer, error].every((text) => typeof text === 'string') &&
        [partLength - MIN_PART_LENGTH, maxTexts, failures].every(isCount),
    )
  return isValid ? { service, until, entries } : undefined
}
