/** Finds the fields and languages that people mean by what they type. */
import { exactLanguage, findLanguage, normalizeTag } from '../../language/tag.js'
import type { Vocabulary } from '../format.js'

export interface NamedLanguage {
  /** The configured spelling, or else as the file has it. */
  tag: string
  /** `'regional'` is `de-AT` for `de`. `'possible'` has the shape of a tag, but may as well be a word. */
  match: 'exact' | 'regional' | 'unconfigured' | 'possible'
}

const TAG = /^([a-z]{2,3})(?:-(?:latn|cyrl|arab|hans|hant))?(?:-(?:[a-z]{2}|\d{3}))?$/
const english = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' })
let tagsByName: Map<string, string> | undefined

/** The spelling under which names are compared: "Sub Title" is `sub_title` is `subTitle`. */
export function fold(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
}

/** `de` for "German" or "Deutsch". */
function findTagByName(name: string): string | undefined {
  if (!tagsByName) {
    tagsByName = new Map()
    const letters = [...'abcdefghijklmnopqrstuvwxyz']
    for (const tag of letters.flatMap((first) => letters.map((second) => first + second))) {
      if (!english.of(tag) || Intl.getCanonicalLocales(tag)[0] !== tag) continue
      for (const names of [english, new Intl.DisplayNames([tag, 'en'], { type: 'language' })]) {
        tagsByName.set(fold(names.of(tag) ?? tag), tag)
      }
    }
  }
  return tagsByName.get(fold(name))
}

/** Reads `de`, `DE_at`, "German" or "German (de)". */
export function findNamedLanguage(name: string, languages: readonly string[]): NamedLanguage | undefined {
  const [, before = '', bracketed] = /^([^[(]*)[[(]([\w-]+)[\])]$/.exec(name) ?? []
  const namedBefore = bracketed && findTagByName(before)
  if (namedBefore) {
    const isTag = normalizeTag(bracketed).split('-')[0] === namedBefore
    return findNamedLanguage(isTag ? bracketed : `${namedBefore}-${bracketed}`, languages)
  }
  const isShaped = exactLanguage(name, languages) ?? TAG.test(normalizeTag(name))
  const tag = isShaped ? name : findTagByName(name)
  if (!tag) return undefined

  const configured = findLanguage(tag, languages)
  if (configured) return { tag: configured, match: exactLanguage(tag, languages) ? 'exact' : 'regional' }
  const base = TAG.exec(normalizeTag(tag))?.[1] ?? tag
  if (base.length === 2) return { tag, match: english.of(base) ? 'unconfigured' : 'possible' }
  return english.of(base) ? { tag, match: 'possible' } : undefined
}

/** Returns a function that gives a field's real name for its name in any case, or for its label. */
export function createFieldFinder({ fields }: Vocabulary): (name: string) => string | undefined {
  const exact = new Set(fields.map(({ name }) => name))
  const folded = new Map([
    ...fields.map(({ name, label }) => [fold(label), name] as const),
    ...fields.map(({ name }) => [fold(name), name] as const),
  ])
  folded.delete('')
  return (name) => (exact.has(name) ? name : folded.get(fold(name)))
}
