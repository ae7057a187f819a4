/** Browsers post every line end as CR LF, and editors save files with any. Text is stored with LF. */
export function withPlainLineEnds(text: string): string {
  return text.replace(/\r\n?/g, '\n')
}
