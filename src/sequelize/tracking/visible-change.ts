import { WHITE_SPACE } from '../../field/visible-text.js'
import type { Dialect } from '../dialect/dialect.js'

/**
 * SQL for whether a reader could tell two sources apart. Each is SQL for an entry, with its mark. NULL stands for no.
 *
 * The tests go from cheap to dear: most rows have no entry, and most changes are to more than white space.
 */
export function differsVisibly(dialect: Dialect, entry: string, other: string, isHtml: boolean): string {
  const differsAs = (form: (each: string) => string): string => dialect.differs(form(entry), form(other))
  const withoutSpace = (each: string): string =>
    [...WHITE_SPACE].reduce((text, character) => dialect.replaceText(text, character, ''), each)
  const asSeen = (each: string): string => {
    const text = `substr(${each}, 2)`
    const compact = isHtml ? dialect.spacing.withoutBlockSpacing(text) : text
    return dialect.spacing.trimmed(
      dialect.replaceText(dialect.replaceText(compact, '\r\n', '\n'), '\r', '\n'),
    )
  }
  return dialect.firstDecisive([
    [dialect.not(dialect.isTrue(`(${dialect.differs(entry, other)})`)), false],
    [differsAs(withoutSpace), true],
    [differsAs(asSeen), true],
  ])
}
