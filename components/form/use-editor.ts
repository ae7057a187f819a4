import type { EditPropertyProps, PropertyJSON, RecordJSON } from 'adminjs'
import { type FormEvent, useCallback, useRef } from 'react'

import type { RowContext } from '../section/use-row-context.js'
import { getEditorKind } from './editor-property.js'

interface Editor {
  /** Changes when the editor has to be mounted again to show the truth. */
  key: string
  onChange: EditPropertyProps['onChange']
  /** For the element around the editor. */
  onInput(event: FormEvent): void
}

/** Keeps one of AdminJS's editors and the record in step, which they do not manage by themselves. */
export function useEditor(
  { property, record, onChange }: Pick<EditPropertyProps, 'property' | 'record' | 'onChange'>,
  { contentLanguage, interfaceLanguage }: Pick<RowContext, 'contentLanguage' | 'interfaceLanguage'>,
): Editor {
  const { path, isDisabled }: PropertyJSON = property
  const kind = getEditorKind(property)

  // The rich-text editor reads its value only once, so one that it did not report needs a new editor.
  const value: unknown = record.params[path] ?? ''
  const seen = useRef({ value, reported: value, mounts: 0 })
  if (value !== seen.current.value) {
    if (kind === 'richtext' && value !== seen.current.reported) seen.current.mounts += 1
    seen.current.value = value
    seen.current.reported = value
  }

  const report = useCallback(
    (target: RecordJSON | string, next?: unknown, selected?: RecordJSON): void => {
      const isOwn = typeof target !== 'string' || target === path || target.startsWith(`${path}.`)
      if (isOwn && isDisabled) return
      if (target === path) seen.current.reported = next
      onChange(target, next, selected)
    },
    [onChange, path, isDisabled],
  )

  return {
    // Editors render again only for a new value or error, and a reference keeps the titles that it loaded.
    key: [interfaceLanguage, isDisabled, seen.current.mounts, kind === 'reference' && contentLanguage].join(),
    onChange: report,
    // Text inputs report only on blur, too late for the badge and for the other languages' hints.
    onInput({ target }) {
      const isInput = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement
      if (kind === 'text' && isInput) report(path, target.value)
    },
  }
}
