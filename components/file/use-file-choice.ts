import type { EditPropertyProps } from 'adminjs'
import { useRef, useState } from 'react'

import { isMissing } from '../../src/field/missing.js'
import { getFileSettings } from '../settings.js'
import { useText } from '../text/use-text.js'
import { getFileName, splitFileName } from './name.js'
import { useSize } from './use-size.js'

interface FileChoice {
  /** A stored file's key, a chosen file, or null. */
  value: string | File | null
  /** The key of the file that the record has until the form is saved. */
  stored: string | null
  /** Why the last file was not taken. It names that file, because the input still shows the one before. */
  refusal: string | undefined
  set(value: string | File | null): void
}

/** One language's file in a form. A file beyond the limits is refused here, which spares its upload. */
export function useFileChoice({ property, record, onChange }: EditPropertyProps): FileChoice {
  const text = useText()
  const formatSize = useSize()
  const [refusal, setRefusal] = useState<string>()
  const param: string | File | null = record.params[property.path]
  const value = isMissing(param) ? null : param

  const stored = useRef<string | null>(null)
  const own = useRef<unknown>(undefined)
  const error: { type?: string; options?: { theirs?: string | null } } | undefined =
    record.errors?.[property.path]
  // After a conflict, going back means going to the colleague's file: the earlier one is gone.
  if (error?.type === 'conflict') stored.current = error.options?.theirs ?? null
  else if (value !== own.current && !(value instanceof File)) stored.current = value

  function describeRefusal(file: File): string | undefined {
    const { maxSize = Infinity, extensions = 'any' } = getFileSettings(property) ?? {}
    if (extensions !== 'any' && !extensions.includes(splitFileName(file.name).extension)) {
      return text('problems.fileType', { extensions: extensions.join(', ') })
    }
    if (file.size > maxSize) return text('file.tooLarge', { size: formatSize(maxSize) })
    return file.size === 0 ? text('problems.emptyFile') : undefined
  }

  return {
    value,
    stored: stored.current,
    refusal,
    set(next) {
      const problem = next instanceof File ? describeRefusal(next) : undefined
      setRefusal(problem && text('problem', { label: getFileName(next), problem }))
      if (problem) return
      own.current = next
      onChange(property.path, next)
    },
  }
}
