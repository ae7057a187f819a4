/** The white space that no reader sees. The dialects remove the same in SQL. */
import { BLOCK_TAGS } from './html.js'
import { withPlainLineEnds } from './line-ends.js'

/** A no-break space is not among these, because it takes up room wherever it stands. */
export const WHITE_SPACE = ' \t\n\r'

const SPACE = `[${WHITE_SPACE}]`
const BLOCK = `</?(?:${[...BLOCK_TAGS].join('|')})(?=[${WHITE_SPACE}/>])`
const PREFORMATTED = `<pre[${WHITE_SPACE}>](?:[^<]*<(?!/pre>))*[^<]*`
/** It starts only at the first character of a run, so that a long run is read once. */
const SPACES = `(?<!${SPACE})${SPACE}+`

/**
 * Replacing each match by its two groups removes the white space beside the tags of blocks, except inside `pre`.
 * It means the same in JavaScript, PostgreSQL, MariaDB and MySQL, and is to be matched without regard to case.
 */
export const BLOCK_SPACING = `(${PREFORMATTED})|(${BLOCK}[^<>]*>)${SPACE}*|${SPACES}(?=${BLOCK})`

const BESIDE_BLOCKS = new RegExp(BLOCK_SPACING, 'gi')
const AT_ENDS = new RegExp(`^${SPACE}+|${SPACES}$`, 'g')

/** Whether two texts differ at most in line ends, and in white space at their ends or beside blocks. */
export function looksTheSame(one: string, other: string, isHtml: boolean): boolean {
  const simplify = (text: string): string =>
    withPlainLineEnds(isHtml ? text.replace(BESIDE_BLOCKS, '$1$2') : text).replace(AT_ENDS, '')
  return simplify(one) === simplify(other)
}
