// Real words in three languages, with no download: the names of regions, languages and currencies in CLDR.
export const LANGUAGES = ['en', 'de', 'fr'] as const
export type Language = (typeof LANGUAGES)[number]
export type Word = Record<Language, string>

export const WORD_COUNT = 1000

/** Spelt the same in all three languages, and kept out of `words`. */
export const RARE_WORD = 'Liechtenstein'

const letters = [...'abcdefghijklmnopqrstuvwxyz']
const longer = (codes: string[]) => codes.flatMap((code) => letters.map((letter) => code + letter))

function namesOf(type: Intl.DisplayNamesType, codes: string[]): Word[] {
  const [en, de, fr] = LANGUAGES.map(
    (language) => new Intl.DisplayNames(language, { type, fallback: 'none' }),
  )
  return codes.flatMap((code) => {
    const english = en!.of(code)
    const word = english && { en: english, de: de!.of(code), fr: fr!.of(code) }
    return word && word.de && word.fr ? [word as Word] : []
  })
}

/** The same order on every run (Park and Miller's generator). */
function shuffled<Item>(items: Item[]): Item[] {
  let seed = 20_240_301
  const keyed = items.map((item) => ({ item, key: (seed = (seed * 48_271) % 2_147_483_647) }))
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item)
}

function collect(): Word[] {
  const pairs = longer(letters)
  const names = [
    ...namesOf(
      'region',
      pairs.map((code) => code.toUpperCase()),
    ),
    ...namesOf('language', [...pairs, ...longer(pairs)]),
    ...namesOf('currency', Intl.supportedValuesOf('currency')),
  ].filter(
    (word) => !Object.values(word).some((text) => text.toLowerCase().includes(RARE_WORD.toLowerCase())),
  )
  const distinct = shuffled([...new Map(names.map((word) => [word.en, word])).values()])
  // How many there are depends on Node's version of CLDR.
  return Array.from({ length: WORD_COUNT }, (_, at) => distinct[at % distinct.length]!)
}

export const words = collect()
