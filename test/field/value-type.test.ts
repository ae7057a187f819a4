import { describe, expect, it } from 'vitest'
import { describeProblem } from '../../src/field/problem.js'
import { parseValue, type ValueType } from '../../src/field/value-type.js'

const TYPES = {
  text: { kind: 'text', maxLength: 3 },
  bytes: { kind: 'text', maxBytes: 4 },
  choice: { kind: 'choice', choices: ['s', 'm'] },
  byte: { kind: 'integer', min: -128n, max: 127n },
  bigint: { kind: 'integer', min: 0n, max: 2n ** 63n - 1n },
  float: { kind: 'float', max: 1e6 },
  decimal: { kind: 'decimal', precision: 4, scale: 2 },
  boolean: { kind: 'boolean' },
  date: { kind: 'date' },
  datetime: { kind: 'datetime' },
  uuid: { kind: 'uuid' },
} satisfies Record<string, ValueType>

describe('parseValue', () => {
  it.each<[keyof typeof TYPES, unknown, unknown]>([
    ['text', 12, '12'],
    ['text', '🐈🐈🐈', '🐈🐈🐈'],
    ['choice', 'm', 'm'],
    ['byte', ' -128 ', -128],
    ['byte', '1e2', 100],
    ['byte', '-0', 0],
    ['bigint', '9223372036854775807', '9223372036854775807'],
    ['float', '.5', 0.5],
    ['decimal', 1, '1.00'],
    ['decimal', '1.005', '1.01'],
    ['decimal', '-0.001', '0.00'],
    ['boolean', 'FALSE', false],
    ['boolean', 1, true],
    ['date', '2024-02-29T23:00:00Z', '2024-02-29'],
    ['date', new Date(2024, 1, 29), '2024-02-29'],
    ['datetime', '2024-02-29T23:00:00+01:00', new Date('2024-02-29T22:00:00Z')],
  ])('takes as %s %j', (type, input, value) => {
    expect(parseValue(TYPES[type], input)).toEqual({ value })
  })

  it.each<[keyof typeof TYPES, unknown, string]>([
    ['text', 'four', 'must have at most 3 characters'],
    ['text', ['a'], 'must be text'],
    ['text', 'a\0', 'contains a character that cannot be stored'],
    ['text', '\ud83d', 'contains a character that cannot be stored'],
    ['bytes', 'äöü', 'must take at most 4 bytes'],
    ['choice', 'M', 'is not one of the choices'],
    ['byte', 'haha', 'must be a number'],
    ['byte', '0x10', 'must be a number'],
    ['byte', '1.5', 'must be a whole number'],
    ['byte', 128, 'must be between -128 and 127'],
    ['float', Infinity, 'must be a number'],
    ['float', '1e7', 'must be between -1000000 and 1000000'],
    ['decimal', '99.995', 'must be between -99.99 and 99.99'],
    ['decimal', '1e30', 'must be between -99.99 and 99.99'],
    ['boolean', 'maybe', 'must be yes or no'],
    ['date', '2023-02-29', 'must be a date'],
    ['datetime', 'tomorrow', 'must be a date'],
    ['datetime', new Date(NaN), 'must be a date'],
    ['uuid', '1234', 'must be a UUID'],
  ])('refuses as %s %j: it %s', (type, input, message) => {
    const { problem } = parseValue(TYPES[type], input)
    expect(problem && describeProblem(problem)).toBe(message)
  })
})
