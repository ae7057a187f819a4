/** How much text is left to translate. */
import { chooseProse } from '../content/field.js'
import { passPage, type Position } from '../content/position.js'
import type { ContentStore } from '../content/store.js'
import { languagesAmong } from '../field/field.js'
import { countWords } from './words.js'

/**
 * Adds to `words`, by language, the words in the source of each text of the next batch that is missing or outdated.
 * It reads only the records that have such a text, and of those only the sources.
 */
export async function countWordsLeft(
  store: ContentStore,
  after: string | undefined,
  words: Record<string, number>,
): Promise<Position> {
  const fields = chooseProse(store)
  const page = await store.read({
    attributes: fields.map((field) => field.attribute(field.primary)),
    statuses: fields.flatMap((field) => field.languages.map((language) => field.attribute(language))),
    needs: { fields, statuses: ['missing', 'outdated'], languages: languagesAmong(fields) },
    after,
  })
  for (const { values, statuses } of page.rows) {
    for (const field of fields) {
      const source = values[field.attribute(field.primary)]?.value
      const languages = field.languages.filter((language) =>
        statuses[field.attribute(language)]?.some((status) => status === 'missing' || status === 'outdated'),
      )
      if (typeof source !== 'string' || languages.length === 0) continue
      const count = countWords(source, field.isHtml)
      for (const language of languages) words[language] = (words[language] ?? 0) + count
    }
  }
  return passPage(page, after)
}
