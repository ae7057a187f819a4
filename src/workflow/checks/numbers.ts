/** Compares numbers by their value, however a language writes them. */
import { localeOf } from '../../language/names.js'

/** A space or an apostrophe is part of a number only before a group of three digits. */
const NUMBER = /\d+(?:[.,٫٬]\d+|[ '’\u00a0\u202f\u2009]\d{3}(?!\d))*/g
const GROUPED = /^([1-9]\d{0,2}(?:\D\d\d(?=\D\d{2,3}))*(?:\D\d{3})+|\d+)(?:[.,٫](\d+))?$/
/** Words after which a number counts thousands or more. */
const MAGNITUDE = /\p{Nd}\s*(?:[千万萬億亿만억천]|k\b|m[ir][lod]|b[in]l?|lakh|crore|тыс|млн|tys)/iu

/** One to twelve, which style guides spell out. Each is the start of its word. */
const SMALL_NUMBERS: Record<string, string> = {
  en: 'one two three four five six seven eight nine ten eleven twelve',
  de: 'ein zwei drei vier fünf sechs sieben acht neun zehn elf zwölf',
  es: 'un dos tres cuatro cinco seis siete ocho nueve diez once doce',
  fr: 'un deux trois quatre cinq six sept huit neuf dix onze douze',
  it: 'un due tre quattro cinque sei sette otto nove dieci undici dodici',
  nl: 'een twee drie vier vijf zes zeven acht negen tien elf twaalf',
  pt: 'um d(?:oi|ua)s três quatro cinco seis sete oito nove dez onze doze',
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
}

const withoutLeadingZeros = (digits: string): string => digits.replace(/^0+(?=\d)/, '')

function listFigures(text: string): Figure[] {
  return (toAsciiDigits(text).match(NUMBER) ?? []).map((written) => {
    const [, whole, decimals = ''] = (written.length < 50 && GROUPED.exec(written)) || []
    const fraction = decimals.replace(/0+$/, '')
    const value = whole && withoutLeadingZeros(whole.replace(/\D/g, '')) + (fraction && `.${fraction}`)
    return { written, value, parts: written.split(/\D/).map(withoutLeadingZeros) }
  })
}

function isSpelledOut(number: number, target: string, to: string): boolean {
  if (!Number.isInteger(number) || number < 1 || number > 12) return false
  const locale = localeOf(to) ?? 'en'
  const word = SMALL_NUMBERS[locale.split('-')[0] ?? '']?.split(' ')[number - 1]
  const month = new Date(2000, number - 1).toLocaleString(locale, { month: 'long' }).slice(0, 3)
  const spellings = [HAN_NUMBERS[number - 1], word && `\\b${word}`].filter(Boolean)
  const namesMonth = /\d/.test(target) && target.toLowerCase().includes(month.toLowerCase())
  return namesMonth || new RegExp(spellings.join('|'), 'i').test(target)
}

/** The numbers of the source that the translation lacks. It may have more, as "12月" for "December". */
export function listLostNumbers(source: string, target: string, to: string): string[] {
  const wanted = listFigures(source)
  if (wanted.length === 0) return []
  const given = listFigures(target)
  const values = new Set(given.flatMap(({ value, parts }) => value ?? parts))
  const parts = new Set(given.flatMap((figure) => figure.parts))
  const toSignificant = (value = ''): string => value.replace(/\D/g, '').replace(/^0+|0{1,50}$/g, '')
  const isScaled = MAGNITUDE.test(source) || MAGNITUDE.test(target)
  const significant = new Set(isScaled ? given.map(({ value }) => toSignificant(value)) : [])
  const [isAfternoon, isDateOrTime] = [/\d\s?p\.?m\b/i.test(`${source} ${target}`), /\d[:/-]\d/.test(source)]

  const has = (value: string): boolean =>
    values.has(value) ||
    (isDateOrTime && (value === '0' || parts.has(value))) ||
    (isAfternoon && [12, -12].some((shift) => parts.has(String(Number(value) + shift)))) ||
    significant.has(toSignificant(value)) ||
    isSpelledOut(Number(value), target, to)
  const lost = wanted.filter((figure) => {
    if (figure.value !== undefined && has(figure.value)) return false
    // "3 100" may be two numbers, and "24.12" a date.
    const mayBeSeveral = figure.value === undefined || /\s|^\d\d\.\d\d$/.test(figure.written)
    return !mayBeSeveral || !figure.parts.every(has)
  })
  return [...new Set(lost.map(({ written }) => written))]
}
