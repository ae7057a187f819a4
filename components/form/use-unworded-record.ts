import type { RecordJSON } from 'adminjs'
import { useMemo } from 'react'

/** The record for an editor that is to look invalid, but leave the words to the plugin. */
export function useUnwordedRecord(record: RecordJSON, path: string): RecordJSON {
  const error = record.errors?.[path]
  // A space, because AdminJS would look an empty message up as a key. Editors compare errors by identity.
  const unworded = useMemo(() => error && { ...error, message: ' ' }, [error])
  return unworded ? { ...record, errors: { ...record.errors, [path]: unworded } } : record
}
