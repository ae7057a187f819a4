/** The type of a field's values, and how input from a form, a file or a program becomes such a value. */
import type { Problem, ProblemCode } from './problem.js'

export type ValueType =
  | { kind: 'text'; maxLength?: number | undefined; maxBytes?: number | undefined; ignoresCase?: boolean }
  | { kind: 'choice'; choices: readonly string[] }
  | { kind: 'integer'; min: bigint; max: bigint }
  | { kind: 'float'; max: number }
  | { kind: 'decimal'; precision?: number | undefined; scale?: number | undefined }
  | { kind: 'boolean' | 'date' | 'datetime' | 'uuid' }
  | { kind: 'other'; isJson?: boolean }

export type Parsed = { value: unknown; problem?: undefined } | { value?: undefined; problem: Problem }

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,3})?$/i
const DAY = /^\d{4}-\d{2}-\d{2}(?=$|[T ])/
const UUID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i
const BOOLEANS = new Map([
  ...['true', 't', '1'].map((word) => [word, true] as const),
  ...['false', 'f', '0'].map((word) => [word, false] as const),
])

const refuse = (code: ProblemCode, options?: Problem['options']): Parsed => ({
  problem: options ? { code, options } : { code },
})

/** Gives a present value its type (`'12'` becomes `12`), or says why every database would not take it. */
export function parseValue(type: ValueType, input: unknown): Parsed {
  if (type.kind === 'other') return { value: input }
  const isScalar = ['string', 'number', 'bigint', 'boolean'].includes(typeof input)
  const text = isScalar ? String(input) : undefined

  switch (type.kind) {
    case 'text':
      return text === undefined ? refuse('notText') : parseText(text, type)
    case 'choice':
      return text !== undefined && type.choices.includes(text) ? { value: text } : refuse('notChoice')
    case 'integer':
    case 'float':
    case 'decimal':
      return text !== undefined && NUMBER.test(text.trim())
        ? parseNumber(text.trim(), type)
        : refuse('notNumber')
    case 'boolean': {
      const value = BOOLEANS.get(text?.trim().toLowerCase() ?? '')
      return value === undefined ? refuse('notBoolean') : { value }
    }
    case 'date':
    case 'datetime':
      return parseDate(input, type.kind)
    case 'uuid':
      return text !== undefined && UUID.test(text) ? { value: text } : refuse('notUuid')
  }
}

function parseText(text: string, { maxLength, maxBytes }: Extract<ValueType, { kind: 'text' }>): Parsed {
  if (text.includes('\0') || !text.isWellFormed()) return refuse('badCharacter')
  // Databases count code points, of which a string has at most `length`.
  if (maxLength !== undefined && text.length > maxLength) {
    if (text.length > 2 * maxLength || [...text].length > maxLength)
      return refuse('tooLong', { limit: maxLength })
  }
  if (maxBytes !== undefined && text.length * 3 > maxBytes && new Blob([text]).size > maxBytes) {
    return refuse('tooLarge', { limit: maxBytes })
  }
  return { value: text }
}

function parseNumber(
  text: string,
  type: Extract<ValueType, { kind: 'integer' | 'float' | 'decimal' }>,
): Parsed {
  const number = Number(text)
  if (!Number.isFinite(number)) return refuse('notNumber')

  if (type.kind === 'integer') {
    if (!Number.isInteger(number)) return refuse('notInteger')
    const exact = /^[+-]?\d+$/.test(text) ? BigInt(text) : BigInt(number)
    if (exact < type.min || exact > type.max) {
      return refuse('outOfRange', { min: String(type.min), max: String(type.max) })
    }
    return { value: Number.isSafeInteger(number) ? number + 0 : String(exact) }
  }
  if (type.kind === 'float') {
    return Math.abs(number) > type.max
      ? refuse('outOfRange', { min: -type.max, max: type.max })
      : { value: number }
  }

  const { precision, scale = 0 } = type
  if (precision === undefined) return { value: text }
  const value = roundDecimal(/e/i.test(text) ? number.toFixed(Math.min(100, scale + 1)) : text, scale)
  const digits = value?.replace(/^-?0*/, '').split('.')[0]?.length ?? Infinity
  if (digits <= precision - scale) return { value }
  const max = ('9'.repeat(precision - scale) || '0') + (scale > 0 ? `.${'9'.repeat(scale)}` : '')
  return refuse('outOfRange', { min: `-${max}`, max })
}

/** Rounds half away from zero, as DECIMAL columns do, without passing through a float. */
function roundDecimal(text: string, scale: number): string | undefined {
  const [, sign, whole = '', fraction = ''] = /^([+-]?)(\d*)\.?(\d*)$/.exec(text) ?? []
  if (sign === undefined) return undefined
  const units = (BigInt(whole + fraction.padEnd(scale + 1, '0').slice(0, scale + 1)) + 5n) / 10n
  const digits = String(units).padStart(scale + 1, '0')
  const point = digits.length - scale
  return `${sign === '-' && units > 0n ? '-' : ''}${digits.slice(0, point)}${scale > 0 ? '.' : ''}${digits.slice(point)}`
}

function parseDate(input: unknown, kind: 'date' | 'datetime'): Parsed {
  if (typeof input === 'string') {
    const day = DAY.exec(input.trim())?.[0]
    // `Date` takes 30 February for 2 March.
    if (!day || day.startsWith('0000') || !new Date(day).toJSON()?.startsWith(day)) return refuse('notDate')
    if (kind === 'date') return { value: day }
  }
  if (!(input instanceof Date) && typeof input !== 'string' && typeof input !== 'number')
    return refuse('notDate')
  const date = new Date(typeof input === 'string' ? input.trim() : input)
  if (!(date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999)) return refuse('notDate')
  if (kind === 'datetime') return { value: date }
  // Sequelize reads a Date in a DATEONLY as a day of the process's time zone.
  return { value: new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10) }
}
