/** A copy of a text. A parser's own strings are slices that keep a whole chunk of the file in memory. */
export function detach(text: string): string {
  return ` ${text}`.slice(1)
}
