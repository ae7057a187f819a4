/** What a spreadsheet makes of a text that looks like a number, a date or a truth value. */

const MAX_LENGTH = 40
const NUMBER = /^[\s(+\-$€£]*([\d.,]*\d)[.,]?(?:e([+-]?\d+))?[\s%)$€£-]*$/i
/** Numbers with separators, and at most a month's name or "PM". */
const DATE = /^[\d\s./:,T-]*(?:\p{L}{2,9}\.?)?[\d\s./:,-]*(?:[AP]M)?$/u
const TRUTH = /^(?:true|false|wahr|falsch|vrai|faux|verdadero|falso|vero)$/i

/** Its values, with the point and with the comma as the decimal separator. */
function readNumber(text: string): number[] {
  const [, digits, exponent = '0'] = NUMBER.exec(text) ?? []
  if (digits === undefined) return []
  const spellings = [digits.replaceAll(',', ''), digits.replaceAll('.', '').replace(',', '.')]
  // Outside of groups of three, a separator is the decimal one.
  const isGrouped = (separator: string): boolean =>
    digits
      .split(separator)
      .slice(1)
      .every((group) => /^\d{3}(?!\d)/.test(group))
  return spellings
    .filter((_, at) => isGrouped(at === 0 ? ',' : '.'))
    .map((each) => Number(`${each}e${exponent}`))
}

const listParts = (text: string): number[] => (text.match(/\d+/g) ?? []).map((part) => Number(part) % 100)

function isSameDate(before: string, after: string): boolean {
  const [wanted, given] = [listParts(before), listParts(after)]
  const countsAsDate = (text: string, parts: number[]): boolean =>
    DATE.test(text) && parts.length + Number(/\p{L}/u.test(text)) > 1
  if (!countsAsDate(before, wanted) || !countsAsDate(after, given)) return false
  // A spreadsheet adds a year or seconds, or names the month. The same form with other digits is a person's edit.
  const lost = wanted.filter(
    (part) => !given.includes(part) && !(/PM/.test(after) && given.includes(part - 12)),
  )
  const hasSameWords =
    before.replace(/\P{L}/gu, '') === '' || given.length > wanted.length || !/\s/.test(after)
  return hasSameWords && lost.length <= Number(/\p{L}{3}/u.test(after) && !/\p{L}/u.test(before))
}

export function isRetyped(before: string, after: string): boolean {
  if (before === after || before.length > MAX_LENGTH || after.length > MAX_LENGTH) return false
  if (TRUTH.test(before.trim())) return TRUTH.test(after) && after === after.toUpperCase()
  // A long number keeps 15 digits, and as few as 3 in the scientific form.
  const tolerance = /\de/i.test(after) ? 1e-2 : 1e-14
  const isSameNumber = readNumber(before).some((one) =>
    readNumber(after).some((other) => Math.abs(one - other) <= one * tolerance),
  )
  const fraction = /^(\d+) (\d+)\/(\d+)$/.exec(before)?.slice(1).map(Number)
  const [whole = NaN, numerator = 0, denominator = 1] = fraction ?? []
  return (
    isSameNumber || readNumber(after).includes(whole + numerator / denominator) || isSameDate(before, after)
  )
}
