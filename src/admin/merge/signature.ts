/**
 * Lets a process recognise the revisions that it has issued itself. One from another process, or from before a
 * restart, is as good, but has to be checked against its form. So the key needs no configuration and is never shared.
 */
import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto'

import type { BaseRecord, BaseResource } from 'adminjs'

interface FormOwner {
  resource: BaseResource
  record: BaseRecord | undefined
}

const KEY = randomBytes(32)

/** Starts the last entry of a revision. No attribute has a dot in its name. */
const ENTRY = '&.signature='

export function sign(revision: string, { resource, record }: FormOwner): string {
  const message = JSON.stringify([resource.id(), String(record?.id()), revision])
  return revision + ENTRY + createHmac('sha256', KEY).update(message).digest('base64url')
}

/** Whether this process has issued the revision, as it is, for this record. */
export function isSigned(posted: unknown, owner: FormOwner): boolean {
  if (typeof posted !== 'string') return false
  const [revision = ''] = posted.split(ENTRY, 1)
  const [given, expected] = [Buffer.from(posted), Buffer.from(sign(revision, owner))]
  return given.length === expected.length && timingSafeEqual(given, expected)
}
