/** Compares numbers by their value, however a language writes them. */
import { localeOf } from '../../language/names.js'

/** A space or an apostrophe is part of a number only before a group of three digits. */
const NUMBER = /\d+(?:[.,٫٬]\d+|[ '’\u00a0\u202f\u2009]\d{3}(?!\d))*/g
const GROUPED = /^([1-9]\d{0,2}(?:\D\d\d(?=\D\d{2,3}))*(?:\D\d{3})+|\d+)(?:[.,٫](\d+))?$/
/** A word after which a number counts thousands or more. "Miles" and "bits" only start like one. */
const MAGNITUDE =
  /\s*(?:千(?![米克瓦])|[万萬億亿만억천]|тыс|млн|млрд|милли[оа][нр]|[mb]il+[ijyh]?(?:[oóõã][noae]|ó|ar)|(?:k|mil(?:a|le?)?|mio|m[lr][dn]|bi?ln?|bn|lakhs?|crores?|tys(?:i\p{L}+)?)(?!\p{L}))/iuy
/** A date in figures, whose month a translation may name. */
const DATE = /\d[./-]\d|\d\s?[月월]/

/** One to twelve, which style guides spell out, and then the endings that these words take. */
const SMALL_NUMBERS: Record<string, string> = {
  en: 'one two three four five six seven eight nine ten eleven twelve t?h|fold',
  de: 'eins? zwei drei vier fünf sechs sieben acht neun zehn elf zwölf t?e[mnrs]?|(?:mal|fach|stell|stünd|täg|wöch|monat|jähr|teil).*',
  es: 'un[oa]? dos tres cuatro cinco seis siete ocho nueve diez once doce',
  fr: 'une? deux trois quatre cinq six sept huit neuf dix onze douze u?ième',
  it: 'un[oa]? due tre quattro cinque sei sette otto nove dieci undici dodici',
  nl: '(?:een|één) twee drie vier vijf zes zeven acht negen tien elf twaalf de|ste|maal',
  pt: 'uma? d(?:oi|ua)s três quatro cinco seis sete oito nove dez onze doze',
}
const HAN_NUMBERS = '一 [二两兩] 三 四 五 六 七 八 九 十 十一 十二'.split(' ')

/** Unicode puts each script's digits in a row, from zero to nine. */
function toAsciiDigits(text: string): string {
  return text.replace(/(?![0-9])\p{Nd}/gu, (digit) => {
    const point = digit.codePointAt(0) ?? 0
    let zero = point
    while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--
    return String((point - zero) % 10)
  })
}

interface Figure {
  written: string
  /** Undefined for a date or a version, such as `24.12.2026`. */
  value: string | undefined
  parts: string[]
  /** Whether a word such as "million" follows. */
  isScaled: boolean
}

const withoutLeadingZeros = (digits: string): string => digits.replace(/^0+(?=\d)/, '')

const listWords = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? []

function listFigures(text: string): Figure[] {
  const ascii = toAsciiDigits(text)
  return [...ascii.matchAll(NUMBER)].map(({ 0: written, index }) => {
    const [, whole, decimals = ''] = (written.length < 50 && GROUPED.exec(written)) || []
    const fraction = decimals.replace(/0+$/, '')
    const value = whole && withoutLeadingZeros(whole.replace(/\D/g, '')) + (fraction && `.${fraction}`)
    MAGNITUDE.lastIndex = index + written.length
    return {
      written,
      value,
      parts: written.split(/\D/).map(withoutLeadingZeros),
      isScaled: MAGNITUDE.test(ascii),
    }
  })
}

/** A month's names, long and short. Some languages have other ones inside a date. */
function listMonthNames(number: number, locale: string): string[] {
  return (['long', 'short'] as const).flatMap((month) =>
    ([undefined, 'numeric'] as const).flatMap((day) =>
      new Intl.DateTimeFormat(locale, { month, day, calendar: 'gregory' })
        .formatToParts(new Date(2000, number - 1, 15))
        // Some languages put a part of the name into the text around it.
        .flatMap(({ value }) => listWords(value))
        .sort((a, b) => b.length - a.length)
        .slice(0, 1),
    ),
  )
}

/** Tells whether the translation has a number from one to twelve as a word. It is searched once for each. */
function createSpellingTest(source: string, target: string, to: string): (value: string) => boolean {
  const known = new Map<string, boolean>()
  const search = (number: number): boolean => {
    const locale = localeOf(to) ?? 'en'
    const words = listWords(target)
    const names = SMALL_NUMBERS[locale.split('-')[0] ?? '']?.split(' ')
    const spelling = names && new RegExp(`^${names[number - 1]}(?:${names[12] ?? ''})?$`)
    const months = DATE.test(source) ? listMonthNames(number, locale) : []
    // A long name may have a preposition attached, as in Hebrew.
    const isMonth = (word: string): boolean =>
      months.some((name) => (name.length > 4 ? word.includes(name) : word === name))
    return (
      new RegExp(HAN_NUMBERS[number - 1] ?? '').test(target) ||
      words.some((word) => spelling?.test(word) || isMonth(word))
    )
  }
  return (value) => {
    if (!/^(?:[1-9]|1[0-2])$/.test(value)) return false
    if (!known.has(value)) known.set(value, search(Number(value)))
    return known.get(value) === true
  }
}

/** The numbers of the source that the translation lacks. It may have more, as "12月" for "December". */
export function listLostNumbers(source: string, target: string, to: string): string[] {
  const wanted = listFigures(source)
  if (wanted.length === 0) return []
  const given = listFigures(target)
  const values = new Set(given.flatMap(({ value, parts }) => value ?? parts))
  const parts = new Set(given.flatMap((figure) => figure.parts))
  const toSignificant = (value = ''): string => value.replace(/\D/g, '').replace(/^0+|0{1,50}$/g, '')
  const collectDigits = (figures: Figure[]): Set<string> =>
    new Set(figures.map(({ value }) => toSignificant(value)))
  const [digits, scaledDigits] = [
    collectDigits(given),
    collectDigits(given.filter(({ isScaled }) => isScaled)),
  ]
  const isSpelledOut = createSpellingTest(source, target, to)
  const [isAfternoon, isDateOrTime] = [/\d\s?p\.?m\b/i.test(`${source} ${target}`), /\d[:/-]\d/.test(source)]

  const has = (value: string): boolean =>
    values.has(value) ||
    (isDateOrTime && (value === '0' || parts.has(value))) ||
    (isAfternoon && [12, -12].some((shift) => parts.has(String(Number(value) + shift)))) ||
    isSpelledOut(value)
  const lost = wanted.filter((figure) => {
    // Zeros do not count where either text has a word for them: "2 million" is "200万".
    const sameDigits = figure.isScaled ? digits : scaledDigits
    if (figure.value !== undefined && (sameDigits.has(toSignificant(figure.value)) || has(figure.value)))
      return false
    // "3 100" may be two numbers, and "24.12" a date.
    const mayBeSeveral = figure.value === undefined || /\s|^\d\d\.\d\d$/.test(figure.written)
    return !mayBeSeveral || !figure.parts.every(has)
  })
  return [...new Set(lost.map(({ written }) => written))]
}
