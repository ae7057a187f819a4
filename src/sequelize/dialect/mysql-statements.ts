/** Keeps statements within two limits of the server: its prepared statements, and MySQL's memory for sorting. */
import { escapeDollars } from '../host/dollars.js'
import type { Statement } from '../host/types.js'

/** Sends a SELECT, after passing its text through `rewrite` if that is given. */
export type SendSelect<Result> = (rewrite?: (sql: string) => string) => Promise<Result>

const OUT_OF_SORT_MEMORY = 1038

/** A sort needs room for 15 of its widest rows, and a value can have 64 MB. The server takes only what it fills. */
const SORT_BUFFERS = ['16M', '128M', '1G']

/**
 * mysql2 prepares each statement that has parameters, and keeps it for as long as the connection lasts. At 16,382
 * the server refuses all of its clients. A statement with a value in its text would hardly be used again, so it
 * gets its parameters written in too, and is not prepared. Binding all values would not do: the text also differs
 * with each combination of languages, and with the number of rows in a batch.
 */
export function inlineUnlessReusable(statement: Statement, escape: (value: unknown) => string): Statement {
  if (typeof statement === 'string') return statement
  const { query, bind } = statement
  const hasValueInText = /'|\b\d/.test(query.replace(/`[^`]*`|\$\d+/g, ''))
  if (!Array.isArray(bind) || !hasValueInText) return statement
  const inlined = query.replace(/\B\$(\$|\w+)/g, (match, key: string) => {
    const value: unknown = bind[Number(key) - 1]
    return value === undefined ? match : escapeDollars(escape(toScalar(value)), true)
  })
  // With an empty list, Sequelize still reads the dollar signs as it does in any other write.
  return { query: inlined, bind: [] }
}

/** mysql2 sends other objects as JSON. */
function toScalar(value: unknown): unknown {
  const isScalar = typeof value !== 'object' || !value || value instanceof Date || Buffer.isBuffer(value)
  return isScalar ? value : JSON.stringify(value)
}

/**
 * MySQL sorts whole rows, with their TEXT and JSON, in a buffer of 256 kB by default. If they do not fit, the query
 * is sent again with a larger buffer for itself alone. The failure does not end a transaction.
 */
export function retryWithSortMemory<Result>(send: SendSelect<Result>): Promise<Result> {
  return SORT_BUFFERS.reduce(
    (attempt, size) =>
      attempt.catch((error: { parent?: { errno?: number } }) => {
        if (error.parent?.errno !== OUT_OF_SORT_MEMORY) throw error
        return send((sql) => sql.replace(/^SELECT\b/, `SELECT /*+ SET_VAR(sort_buffer_size = ${size}) */`))
      }),
    send(),
  )
}
