/** What counts as no value. `0`, `'0'` and `false` are values. */

const LAYOUT_MARKUP = /<\/?(?:p|br|div|span|h[1-6]|ul|ol|li|blockquote|strong|em)(?:[\s/][^<>]*)?>|&nbsp;/gi

/** Whether a stored value is missing. SQL makes the same test, so that queries agree with reads. */
export function isMissing(value: unknown): value is null | undefined | '' {
  return value === null || value === undefined || value === ''
}

/** Whether a value is written as missing: also white space, and what an emptied rich-text editor leaves. */
export function isBlank(value: unknown): boolean {
  if (typeof value !== 'string') return isMissing(value)
  const text = value.trim()
  if (text === '') return true
  // Only whole blocks count: the plain text "<br>" is a fair title for an article on HTML.
  const isBlocks = text.startsWith('<') && /<\/(?:p|div|h[1-6]|ul|ol|blockquote)>$/i.test(text.slice(-13))
  return isBlocks && text.replace(LAYOUT_MARKUP, '').trim() === ''
}
