/** What MariaDB and MySQL say when a table's character set lacks some letters of a text. */
import type { DriverError } from './dialect.js'

/** Two collations of utf8mb4 can clash too, and a conversion would not mend that. */
const NARROW_CHARSET = /^Incorrect string value: |^Illegal mix of collations .*?\((?!utf8mb4_)\w+,IMPLICIT\)/

/** The cause and the remedy, if that is what the error is about. */
export function adviseOnCharset(error: DriverError): string | undefined {
  if (!NARROW_CHARSET.test(error.sqlMessage ?? error.text ?? error.message)) return undefined
  const remedy = 'Convert it with ALTER TABLE … CONVERT TO CHARACTER SET utf8mb4.'
  return `the table's character set cannot hold this text. Translations need utf8mb4. ${remedy}`
}
