import type { ValueType } from '../../field/value-type.js'
import type { DataTypeInstance } from '../host/types.js'
import type { Dialect } from './dialect.js'

const INTEGER_BITS: Readonly<Record<string, bigint>> = {
  TINYINT: 8n,
  SMALLINT: 16n,
  MEDIUMINT: 24n,
  INTEGER: 32n,
  BIGINT: 64n,
}

const PLAIN_KINDS = { BOOLEAN: 'boolean', DATEONLY: 'date', DATE: 'datetime', UUID: 'uuid' } as const

/** What a Sequelize data type lets a value be. */
export function toValueType(
  { key, options = {}, values, _unsigned }: DataTypeInstance,
  dialect: Dialect,
): ValueType {
  const bits = INTEGER_BITS[key]
  if (bits) {
    const min = _unsigned ? 0n : -(2n ** (bits - 1n))
    return { kind: 'integer', min, max: min + 2n ** bits - 1n }
  }
  switch (key) {
    case 'STRING':
    case 'CHAR':
      return options.binary ? { kind: 'other' } : { kind: 'text', maxLength: Number(options.length ?? 255) }
    case 'TEXT':
      return { kind: 'text', maxBytes: dialect.textBytes(String(options.length ?? '').toLowerCase()) }
    case 'CITEXT':
      return { kind: 'text', ignoresCase: true }
    case 'ENUM':
      return { kind: 'choice', choices: values ?? [] }
    case 'REAL':
    case 'FLOAT':
      return { kind: 'float', max: 3.4e38 }
    case 'DOUBLE PRECISION':
      return { kind: 'float', max: Number.MAX_VALUE }
    case 'DECIMAL':
      return { kind: 'decimal', precision: options.precision, scale: options.scale }
    case 'JSON':
      return { kind: 'other', isJson: true }
    default:
      return { kind: key in PLAIN_KINDS ? PLAIN_KINDS[key as keyof typeof PLAIN_KINDS] : 'other' }
  }
}
