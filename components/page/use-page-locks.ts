import type { ActionProps } from 'adminjs'
import { useLayoutEffect } from 'react'

import { READ_ONLY_PARAM } from '../../src/admin/contract.js'
import { noteLocks } from '../language/locks.js'
import { listLocks } from '../status/status.js'

/** Has a page open in a language that this admin may edit. A form's record knows best; other pages go by a new one. */
export function usePageLocks(
  { resource, record }: ActionProps,
  whenNew: readonly string[] | undefined,
): void {
  const locks = record && READ_ONLY_PARAM in record.params ? listLocks(record) : whenNew
  useLayoutEffect(() => {
    if (locks) noteLocks(resource.id, locks)
  }, [resource.id, locks?.join()])
}
