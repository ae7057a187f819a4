import { IGNORED_MARKS, ignoredMarks, lettersFoldingTo, PLAIN_LETTERS } from '../../../language/search.js'
import { isAlphabetical, ListSql, type Sorting, type SortRequest } from './list-sql.js'
import { collatedSorting } from './sqlite-order.js'

export class SqliteLists extends ListSql {
  async sorting(request: SortRequest): Promise<Sorting> {
    if (isAlphabetical(request.type)) return collatedSorting(this.dialect, request)
    const key = request.value(request.alias)
    return { missing: this.dialect.isMissing(key), key }
  }

  /** LIKE folds only ASCII, so each letter of the term becomes a GLOB class of letters. */
  async contains(value: string, term: string): Promise<string> {
    const pairs = Object.values(PLAIN_LETTERS).filter((plain) => plain.length > 1)
    const replacements = [
      ...ignoredMarks().map((mark) => [mark, '']),
      ...pairs.flatMap((pair) => lettersFoldingTo(pair).map((letter) => [letter, pair])),
    ]
    // Few texts have a separate accent or a letter that counts as two. Only those are rewritten, step by step.
    const isRare = `GLOB '*[${IGNORED_MARKS}${pairs.flatMap(lettersFoldingTo).join('')}]*'`
    const letters = `'${replacements.map(([letter]) => letter).join('')}'`
    const plain = `'${replacements.map(([, pair = '']) => pair.padEnd(2)).join('')}'`
    const rewritten = `(WITH RECURSIVE pass(step, content) AS (SELECT 1, ${value} UNION ALL
      SELECT step + 1, replace(content, substr(${letters}, step, 1), trim(substr(${plain}, 2 * step - 1, 2)))
      FROM pass WHERE step <= ${replacements.length}) SELECT content FROM pass WHERE step > ${replacements.length})`
    const text = `CASE WHEN ${value} ${isRare} THEN ${rewritten} ELSE ${value} END`

    const tests = [...new Set([term, term.normalize('NFD')])].map((spelling) => {
      const classes = [...spelling].map((letter) => {
        const others = lettersFoldingTo(letter).join('')
        return others || '*?['.includes(letter) ? `[${letter}${others}]` : letter
      })
      return `${text} GLOB ${this.dialect.escape(`*${classes.join('')}*`)}`
    })
    // On ASCII, LIKE gives the same answer many times faster.
    const pattern = this.likePattern(term)
    return `CASE WHEN ${value} GLOB '*[^ -~]*' THEN (${tests.join(' OR ')}) ELSE ${value} LIKE ${pattern} END`
  }
}
