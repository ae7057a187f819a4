import type { ValueType } from '../../../field/value-type.js'
import { toValueType } from '../value-type.js'
import type { Dialect } from '../dialect.js'

/** Sequelize's name for each type that the databases report. The first match counts. */
const KEYS: readonly [RegExp, string][] = [
  [/\[\]$/, 'ARRAY'],
  [/^(?:bool(?:ean)?$|tinyint\(1\))/, 'BOOLEAN'],
  [/^(?:n?varchar|n?char|character)\b.*\(\d+\)/, 'STRING'],
  [/^(?:(?:tiny|medium|long|ci)?text|n?varchar|character varying|clob)\b/, 'TEXT'],
  [/^enum\(/, 'ENUM'],
  [/^tinyint\b/, 'TINYINT'],
  [/^smallint\b/, 'SMALLINT'],
  [/^mediumint\b/, 'MEDIUMINT'],
  [/^int(?:eger)?\b/, 'INTEGER'],
  [/^bigint\b/, 'BIGINT'],
  [/^(?:real|float|double)\b/, 'DOUBLE PRECISION'],
  [/^(?:decimal|numeric)\b/, 'DECIMAL'],
  [/^(?:datetime|timestamp(?:tz)?)\b/, 'DATE'],
  [/^date$/, 'DATEONLY'],
  [/^uuid$/, 'UUID'],
]

/** What a column of an SQL type holds. */
export function parseSqlType(sqlType: string, dialect: Dialect): ValueType {
  const type = sqlType.trim().toLowerCase()
  const key = KEYS.find(([pattern]) => pattern.test(type))?.[1] ?? 'OTHER'
  const [, precision, scale] = /\((\d+)(?:, *(\d+))?\)/.exec(type) ?? []
  const length = key === 'TEXT' ? (/^(tiny|medium|long)/.exec(type)?.[1] ?? '') : precision
  const options = {
    ...(length !== undefined && { length }),
    ...(precision && { precision: Number(precision), scale: Number(scale ?? 0) }),
  }
  return toValueType({ key, options, _unsigned: type.includes('unsigned') }, dialect)
}
