/**
 * A record's JSON has both kinds of name, and a caller edits one of them. In `{ ...json, title_en: 'New' }` the bare
 * name is an echo, which may hold a fallback. In `{ ...json, title: 'New' }` the exact one is. Models, the admin and
 * the feature for other adapters all decide that here.
 */

/** `'either'` where the two names differ, and nothing tells which of them is the echo. */
export type EditedName = 'bare' | 'exact' | 'either'

interface BothNames {
  bare: unknown
  /** The value under the exact name of the language that the bare name writes. */
  exact: unknown
}

interface GivenNames extends BothNames {
  /** What the bare name shows for the languages that were given. */
  shown: unknown
}

/** `original` is the record before the edit, if it is known. A bare name is an echo only if it is as it was shown. */
export function findEditedName(
  { bare, exact, shown }: GivenNames,
  original: BothNames | undefined,
  isSame: (one: unknown, other: unknown) => boolean,
): EditedName {
  if (isSame(bare, shown) || (original && isSame(bare, original.bare))) return 'exact'
  if (original && isSame(exact, original.exact)) return 'bare'
  return isSame(bare, exact) ? 'exact' : 'either'
}
