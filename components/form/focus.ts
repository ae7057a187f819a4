const INPUT =
  ':is(input, textarea, button, [contenteditable=true]):not(:disabled, [type=hidden], [type=file])'

/** About a second. */
const MAX_FRAMES = 60

/**
 * Puts the cursor into an attribute's editor, or on its error if it has none that takes the focus. The rich-text
 * editor appears some frames after its row.
 */
export function focusEditor(container: Element | null, attribute: string, frames = MAX_FRAMES): void {
  requestAnimationFrame(() => {
    if (!container?.isConnected) return
    const name = CSS.escape(attribute)
    const editor = container.querySelector(`[data-input="${name}"]`)
    const target =
      editor && frames > 0
        ? editor.querySelector<HTMLElement>(INPUT)
        : container.querySelector<HTMLElement>(`[data-input-error="${name}"]`)
    if (target) target.focus()
    else if (frames > 0) focusEditor(container, attribute, frames - 1)
  })
}
