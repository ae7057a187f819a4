/** SQL that removes the white space which no reader sees, as `looksTheSame` does. Each `text` and `html` is SQL. */
import { BLOCK_TAGS } from '../../field/html.js'
import { BLOCK_SPACING, WHITE_SPACE } from '../../field/visible-text.js'
import type { MySqlFamily, SqlWriter } from './sql-writer.js'

export interface SpacingSql {
  /** Without the white space at its ends. The text has no carriage returns. */
  trimmed(text: string): string
  /** Without the white space beside the tags of blocks, except inside `pre`. */
  withoutBlockSpacing(html: string): string
}

export class PostgresSpacing implements SpacingSql {
  constructor(private readonly sql: SqlWriter) {}

  trimmed(text: string): string {
    return `btrim(${text}, ${this.sql.escape(WHITE_SPACE)})`
  }

  withoutBlockSpacing(html: string): string {
    return `regexp_replace(${html}, ${this.sql.escape(BLOCK_SPACING)}, ${this.sql.escape('\\1\\2')}, 'gi')`
  }
}

/** MySQL fails a statement whose pattern takes 320,000 steps. These are upper estimates of ours. */
const MYSQL_STEPS = { limit: 300_000, perCharacter: 6, perTag: 100 }

export class MariaDbSpacing implements SpacingSql {
  constructor(private readonly sql: SqlWriter & MySqlFamily) {}

  /** TRIM knows only one character, so it measures a copy in which all white space is spaces. */
  trimmed(text: string): string {
    const { sql } = this
    const copy = `REPLACE(REPLACE(${text}, ${sql.escape('\n')}, ' '), ${sql.escape('\t')}, ' ')`
    return `LEFT(RIGHT(${text}, CHAR_LENGTH(LTRIM(${copy}))), CHAR_LENGTH(TRIM(${copy})))`
  }

  /** MySQL leaves HTML as it is where that is too long for its patterns. */
  withoutBlockSpacing(html: string): string {
    const { sql } = this
    // Sequelize would take a dollar sign for a bind parameter.
    const groups = sql.isMySql ? `CHAR(36, 49, 36, 50 USING utf8mb4)` : sql.escape('\\1\\2')
    const replaced = `REGEXP_REPLACE(${html}, ${sql.escape(`(?i)${BLOCK_SPACING}`)}, ${groups})`
    if (!sql.isMySql) return replaced
    const { limit, perCharacter, perTag } = MYSQL_STEPS
    const tags = `LENGTH(${html}) - LENGTH(REPLACE(${html}, '<', ''))`
    return `IF(${perCharacter} * CHAR_LENGTH(${html}) + ${perTag} * (${tags}) < ${limit}, ${replaced}, ${html})`
  }
}

export class SqliteSpacing implements SpacingSql {
  constructor(private readonly sql: SqlWriter) {}

  trimmed(text: string): string {
    return `trim(${text}, ${this.sql.escape(WHITE_SPACE)})`
  }

  /** SQLite has no patterns. The HTML is cut into a JSON list of pieces, each a tag and the text after it. */
  withoutBlockSpacing(html: string): string {
    const space = this.sql.escape(WHITE_SPACE)
    const blocks = [...BLOCK_TAGS].map((name) => this.sql.escape(name)).join(',')
    const nameCharacters = `'abcdefghijklmnopqrstuvwxyz0123456789-'`
    return `(WITH
      tf_html AS (SELECT '[' || replace(json_quote(${html}), '<', '","<') || ']' AS list),
      tf_pieces AS (SELECT key, value, instr(value, '>') AS cut, lower(ltrim(value, '</')) AS rest
        FROM tf_html, json_each(list)),
      tf_tags AS (SELECT key, value, cut, iif(key > 0 AND cut > 0,
        substr(rest, 1, length(rest) - length(ltrim(rest, ${nameCharacters}))), '') AS name FROM tf_pieces),
      tf_kinds AS (SELECT key, value, cut, name IN (${blocks}) AS is_block,
        total((name = 'pre') * iif(value LIKE '</%', -1, 1)) OVER (ORDER BY key) > 0 AS is_pre FROM tf_tags),
      tf_starts AS (SELECT key, lead(is_block) OVER (ORDER BY key) AND NOT is_pre AS precedes_block,
        iif(is_block AND NOT is_pre, substr(value, 1, cut) || ltrim(substr(value, cut + 1), ${space}), value) AS value
        FROM tf_kinds ORDER BY key)
      SELECT group_concat(iif(precedes_block, rtrim(value, ${space}), value), '') FROM tf_starts)`
  }
}
