/** How a stored text can spell a folded word. It is for the databases that cannot normalise text themselves. */
import { fold } from '../../../language/search.js'

/** Between these ranges lie ideographs and unassigned code points, which fold to themselves. */
const RANGES = [
  [0x20, 0x33ff],
  [0xa640, 0xd7a3],
  [0xf900, 0x1fbff],
  [0x2f800, 0x2fa1d],
  [0xe0000, 0xe01ef],
] as const

interface Tables {
  /** The characters that fold to one other character, or to none, by that fold. */
  single: Map<string, string[]>
  /** The characters that fold to several, such as ß, ﬁ or a Hangul syllable, with their folds. */
  multiple: [character: string, folded: string[]][]
}

let tables: Tables | undefined

function getTables(): Tables {
  if (tables) return tables
  tables = { single: new Map(), multiple: [] }
  for (const [first, last] of RANGES) {
    for (let point = first; point <= last; point++) {
      const character = String.fromCodePoint(point)
      const folded = fold(character)
      if (folded === character) continue
      if ([...folded].length > 1) tables.multiple.push([character, [...folded]])
      else tables.single.set(folded, [...(tables.single.get(folded) ?? []), character])
    }
  }
  return tables
}

/** The other characters that fold to this one: `a` gives A, à, ａ and so on. `''` gives those that are ignored. */
export function listVariants(folded: string): readonly string[] {
  return getTables().single.get(folded) ?? []
}

/** Whether the two agree wherever they overlap, for some way of laying one over the other. */
function overlaps(one: readonly string[], other: readonly string[]): boolean {
  for (let shift = 1 - one.length; shift < other.length; shift++) {
    if (one.every((letter, at) => (other[at + shift] ?? letter) === letter)) return true
  }
  return false
}

/**
 * The characters that have to be written out before a text is matched against a word, by what they become.
 * A letter that the word lacks becomes a space, which no word has.
 */
export function listExpansions(word: string): Map<string, string[]> {
  const letters = [...word]
  const used = new Set(letters)
  const expansions = new Map<string, string[]>()
  for (const [character, folded] of getTables().multiple) {
    if (!folded.some((letter) => used.has(letter)) || !overlaps(folded, letters)) continue
    const written = folded
      .map((letter) => (used.has(letter) ? letter : ' '))
      .join('')
      .replace(/ +/g, ' ')
    expansions.set(written, [...(expansions.get(written) ?? []), character])
  }
  return expansions
}

export function isAscii(text: string): boolean {
  return /^[ -~]*$/.test(text)
}
