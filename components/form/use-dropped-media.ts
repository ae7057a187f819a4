import { type ClipboardEvent, useState } from 'react'

import { listDroppedMedia } from './rich-text.js'

/** What a rich-text editor has left out of the value that it opened with, or of the last paste. */
export function useDroppedMedia(
  isRichText: boolean,
  value: unknown,
): [string[], (event: ClipboardEvent) => void] {
  const [dropped, setDropped] = useState(() => (isRichText && value ? listDroppedMedia(String(value)) : []))
  function onPaste({ clipboardData }: ClipboardEvent): void {
    if (!isRichText) return
    const html = clipboardData.getData('text/html')
    // A screenshot comes as a file alone.
    setDropped(!html && clipboardData.files.length > 0 ? ['img'] : listDroppedMedia(html))
  }
  return [dropped, onPaste]
}
