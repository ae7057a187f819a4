import { IGNORED } from '../../../language/search.js'
import { INLINE_TAGS } from './html-text.js'
import { isAlphabetical, ListSql, type Sorting, type SortRequest } from './list-sql.js'
import { listExpansions, listVariants } from './spellings.js'
import { collatedSorting } from './sqlite-order.js'

/** So many characters are ruled out at once while a text is rewritten. */
const BLOCK = 24

/** Of the characters before this one, a search ignores only the soft hyphen. */
const FIRST_BEYOND_LATIN = '\u0250'
const isLatin = (character: string): boolean => character < FIRST_BEYOND_LATIN

export class SqliteLists extends ListSql {
  async sorting(request: SortRequest): Promise<Sorting> {
    const { value, alias, type, isHtml } = request
    if (isAlphabetical(type)) return collatedSorting(this.dialect, request, this.toText(value(alias), isHtml))
    return { missing: this.dialect.isMissing(value(alias)), key: value(alias) }
  }

  contains(value: string, word: string, isHtml: boolean): string {
    // The offset keeps SQLite from computing the text again for each use of it.
    return `(SELECT ${this.#contains('tf_text', word)} FROM (SELECT ${this.toText(value, isHtml)} AS tf_text LIMIT 1 OFFSET 0))`
  }

  /** GLOB tries a class letter by letter at each place, so each text gets the simplest test that is right for it. */
  #contains(text: string, word: string): string {
    const isAscii = `length(${text}) = length(CAST(${text} AS BLOB))`
    const expanding = [...listExpansions(word).values()].flat().filter(isLatin).join('')
    const isBeyondLatin = `${text} GLOB '*[\u00ad${expanding}${FIRST_BEYOND_LATIN}-\u{10ffff}]*'`
    return `CASE WHEN ${isAscii} THEN ${text} LIKE ${this.likePattern(word)}
      WHEN ${isBeyondLatin} THEN ${this.#rewrite(text, word)} GLOB ${this.#toPattern(word)}
      ELSE ${text} GLOB ${this.#toPattern(word, isLatin)} END`
  }

  /** LIKE folds only ASCII, so each letter of the word becomes a GLOB class of letters. */
  #toPattern(word: string, canOccur = (_character: string) => true): string {
    const classes = [...word].map((letter) => {
      const others = listVariants(letter).filter(canOccur).join('')
      if (!others && !'*?['.includes(letter)) return letter
      // In a class, `]` is text only in the first place, `-` in the last, and `^` in any but the first.
      return letter === ']' ? `[]${others}]` : `[${others}${letter}]`
    })
    return this.dialect.escape(`*${classes.join('')}*`)
  }

  /** Few texts have a character that is ignored or counts as several. Only those are rewritten, step by step. */
  #rewrite(text: string, word: string): string {
    const expansions = [...listExpansions(word)].flatMap(([written, all]) =>
      all.map((each) => [each, written]),
    )
    const steps = [...listVariants('').map((each) => [each, '']), ...expansions]
    const characters = `'${steps.map(([character]) => character).join('')}'`
    const written = this.dialect.escape(JSON.stringify(steps.map(([, each]) => each)))
    const isRare = `${text} GLOB '*[${IGNORED}${expansions.map(([each]) => each).join('')}]*'`
    const isInBlock = `content GLOB '*[' || substr(${characters}, step + 1, ${BLOCK}) || ']*'`
    return `CASE WHEN ${isRare} THEN (WITH RECURSIVE pass(step, content) AS (SELECT 0, ${text} UNION ALL
      SELECT step + CASE WHEN ${isInBlock} THEN 1 ELSE ${BLOCK} END,
        replace(content, substr(${characters}, step + 1, 1), ${written} ->> step)
      FROM pass WHERE step < ${steps.length}) SELECT content FROM pass WHERE step >= ${steps.length}) ELSE ${text} END`
  }

  /** There are no regular expressions. As a JSON array, the HTML falls into parts that each begin with a tag. */
  protected stripTags(html: string): string {
    const parts = `json_each('[' || replace(json_quote(tf_html || ''), '<', '","<') || ']')`
    const start = `ltrim(lower(substr(value, 2, 12)), '/')`
    const name = `substr(${start}, 1, length(${start}) - length(ltrim(${start}, 'abcdefghijklmnopqrstuvwxyz123456')))`
    // An attribute's value may hold a `<` or a `>`.
    const head = `substr(value, 1, instr(value, '>'))`
    const quotes = `(length(${head}) - length(replace(${head}, '"', '')))`
    const end = `CASE WHEN instr(value, '">') THEN instr(value, '">') + 1
      WHEN instr(value, '>') AND ${quotes} % 2 = 0 THEN instr(value, '>') ELSE length(value) END`
    const gap = `CASE WHEN ${name} IN ('${INLINE_TAGS.join("', '")}') THEN '' ELSE ' ' END`
    return `(SELECT group_concat(CASE WHEN key = 0 THEN value WHEN value GLOB '<r[pt][ >]*' THEN ''
      ELSE ${gap} || substr(value, ${end} + 1) END, '') FROM (SELECT ${html} AS tf_html), ${parts})`
  }
}
