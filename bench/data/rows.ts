// Each row follows from its id: in SQL to load it on the server, and in JavaScript to check the answers.
import type { DatabaseName } from '../cell.js'
import { type Language, LANGUAGES, RARE_WORD, WORD_COUNT, words } from './words.js'

export const MOST_ROWS = WORD_COUNT ** 2
const RARE_ROWS = 20

const rareEvery = (size: number) => Math.floor(size / RARE_ROWS)

/** What a German reader sees: two words, in English for the fifth of rows that miss German. */
export function shownName(id: number, size: number): string {
  const block = Math.floor((id - 1) / WORD_COUNT)
  const first = (id - 1) % WORD_COUNT
  const language = (block + first) % 5 === 0 ? 'en' : 'de'
  const second = words[(block * 387 + first * 13) % WORD_COUNT]![language]
  return `${words[first]![language]} ${id % rareEvery(size) === 0 ? RARE_WORD : second}`
}

export function rareIds(size: number): number[] {
  return Array.from({ length: RARE_ROWS }, (_, at) => (at + 1) * rareEvery(size))
}

/** The same rows as a subquery with the columns id, en, de and fr. */
export function rowsSql(database: DatabaseName, size: number): string {
  const id = `(block.id * ${WORD_COUNT} + a.id + 1)`
  const name = (language: Language) => {
    const second = `CASE WHEN ${id} % ${rareEvery(size)} = 0 THEN '${RARE_WORD}' ELSE b.${language} END`
    const both =
      database === 'mariadb' ? `concat(a.${language}, ' ', ${second})` : `a.${language} || ' ' || ${second}`
    return language === 'de' ? `CASE WHEN (block.id + a.id) % 5 <> 0 THEN ${both} END` : both
  }
  return `(SELECT ${id} AS id, ${LANGUAGES.map((language) => `${name(language)} AS ${language}`).join(', ')}
    FROM words block CROSS JOIN words a JOIN words b ON b.id = (block.id * 387 + a.id * 13) % ${WORD_COUNT}
    WHERE block.id < ${Math.ceil(size / WORD_COUNT)} AND ${id} <= ${size}) AS source`
}

let sorted: string[] = []

/** A stretch of the shown names in German order. Sorting a million takes seconds, so the last size is kept. */
export function namesInOrder(size: number, offset: number, count: number): string[] {
  if (sorted.length !== size) {
    sorted = Array.from({ length: size }, (_, at) => shownName(at + 1, size))
    sorted.sort(new Intl.Collator('de').compare)
  }
  return sorted.slice(offset, offset + count)
}
