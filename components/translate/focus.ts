const INPUT =
  ':is(input, textarea, button, [contenteditable=true]):not(:disabled, [type=hidden], [type=file])'

/** About a second. */
const MAX_FRAMES = 60

/** Puts the cursor into a target's editor. The rich-text editor appears some frames after its row. */
export function focusEditor(container: Element | null, row: string, frames = MAX_FRAMES): void {
  requestAnimationFrame(() => {
    if (!container?.isConnected) return
    const input = container.querySelector(row)?.querySelector<HTMLElement>(`.tf-editor ${INPUT}`)
    if (input) input.focus()
    else if (frames > 0) focusEditor(container, row, frames - 1)
  })
}

/** The selector of an attribute's row. */
export const getRowSelector = (attribute: string): string => `[data-target="${CSS.escape(attribute)}"]`
