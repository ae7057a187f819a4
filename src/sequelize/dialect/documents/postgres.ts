import type { ValueType } from '../../../field/value-type.js'
import {
  DATE_PATTERN,
  DocumentSql,
  type Entries,
  NUMBER_PATTERN,
  ORIGINAL_KEY,
  parseBooleanSql,
} from './document-sql.js'

const UUID_PATTERN = `'^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'`

abstract class PostgresDocument extends DocumentSql {
  protected abstract text(document: string, key: string): string

  override literal(entries: Entries): string {
    return `CAST(${super.literal(entries)} AS ${this.columnType})`
  }

  value(document: string, key: string, type: ValueType): string {
    const text = this.text(document, key)
    const where = (pattern: string, from = text): string =>
      `CASE WHEN ${text} ~ ${pattern} THEN CAST(${from} AS ${sqlType(type)}) END`
    switch (type.kind) {
      case 'integer':
        return where(NUMBER_PATTERN, `CAST(${text} AS numeric)`)
      case 'float':
      case 'decimal':
        return where(NUMBER_PATTERN)
      case 'date':
      case 'datetime':
        return where(DATE_PATTERN)
      case 'uuid':
        return where(UUID_PATTERN)
      case 'boolean':
        return parseBooleanSql(text)
      default:
        return `NULLIF(${text}, '')`
    }
  }

  without(document: string, keys: readonly string[]): string {
    return `(${document} - ARRAY[${keys.map((key) => this.dialect.escape(key)).join(', ')}])`
  }

  union(documents: readonly string[]): string {
    return `(${documents.join(' || ')})`
  }
}

export class Jsonb extends PostgresDocument {
  readonly columnType = 'JSONB'

  protected text(document: string, key: string): string {
    return `(${document} ->> ${this.dialect.escape(key)})`
  }

  asJson(document: string): string {
    return `CAST(${document} AS text)`
  }

  entry(key: string, value: string, type: ValueType): string {
    return `jsonb_strip_nulls(jsonb_build_object(${this.dialect.escape(key)}, ${portable(value, type)}))`
  }

  copy(document: string, from: string, to: string): string {
    return `jsonb_build_object(${this.dialect.escape(to)}, ${document} -> ${this.dialect.escape(from)})`
  }

  /** The cast lets a column of the older type `json` work too. */
  orEmpty(column: string): string {
    const stored = `CAST(${column} AS jsonb)`
    return (
      `CASE COALESCE(jsonb_typeof(${stored}), 'null') WHEN 'object' THEN ${stored} ` +
      `WHEN 'null' THEN ${this.literal({})} ELSE jsonb_build_object('${ORIGINAL_KEY}', ${stored}) END`
    )
  }
}

export class Hstore extends PostgresDocument {
  readonly columnType = 'HSTORE'
  override readonly prerequisites = ['CREATE EXTENSION IF NOT EXISTS hstore']

  override serialize(entries: Entries): string {
    const quoted = (text: unknown): string => `"${String(text).replace(/["\\]/g, '\\$&')}"`
    return Object.entries(entries)
      .map((entry) => entry.map(quoted).join('=>'))
      .join(', ')
  }

  override parse(text: string): unknown {
    if (text.startsWith('{')) return super.parse(text)
    const pairs = [...text.matchAll(/"((?:[^"\\]|\\.)*)"=>(?:"((?:[^"\\]|\\.)*)"|NULL)/gs)]
    if (text !== '' && pairs.length === 0) throw new SyntaxError('This text is no hstore.')
    return Object.fromEntries(
      pairs.map((pair) => pair.slice(1).map((part) => part?.replace(/\\(.)/gs, '$1'))),
    )
  }

  protected text(document: string, key: string): string {
    return `(${document} -> ${this.dialect.escape(key)})`
  }

  /** Sequelize would hand the column itself to a package that the app may not have. */
  asJson(document: string): string {
    return `CAST(hstore_to_json(${document}) AS text)`
  }

  entry(key: string, value: string, type: ValueType): string {
    const name = this.dialect.escape(key)
    const entry = `hstore(${name}, CAST(${portable(value, type)} AS text))`
    return `(${entry} - hstore(${name}, CAST(NULL AS text)))`
  }

  copy(document: string, from: string, to: string): string {
    return `hstore(${this.dialect.escape(to)}, ${this.text(document, from)})`
  }

  orEmpty(column: string): string {
    return `COALESCE(${column}, ${this.literal({})})`
  }
}

function sqlType(type: ValueType): string {
  switch (type.kind) {
    case 'integer':
      return type.max < 2n ** 31n ? 'integer' : type.max < 2n ** 63n ? 'bigint' : 'numeric'
    case 'decimal':
      return type.precision === undefined ? 'numeric' : `numeric(${type.precision}, ${type.scale ?? 0})`
    case 'float':
      return 'double precision'
    case 'datetime':
      return 'timestamptz'
    case 'boolean':
    case 'date':
    case 'uuid':
      return type.kind
    default:
      return 'text'
  }
}

/** A value as the model would have written it, whatever the session's time zone and date style. */
function portable(value: string, type: ValueType): string {
  const typed = `CAST(${value} AS ${sqlType(type)})`
  if (type.kind === 'date') return `to_char(${typed}, 'YYYY-MM-DD')`
  if (type.kind !== 'datetime') return sqlType(type) === 'text' ? `NULLIF(${typed}, '')` : typed
  const text = `to_char(${typed} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')`
  return `replace(${text}, '000Z', 'Z')`
}
