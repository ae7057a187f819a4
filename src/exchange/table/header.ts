/** Recognises a table's header, and says what each of its columns holds. */
import { exactLanguage } from '../../language/tag.js'
import { type ReadOptions, UnreadableFile, type Vocabulary } from '../format.js'
import { createFieldFinder, findNamedLanguage, fold, type NamedLanguage } from './names.js'
import type { Cells } from './row.js'

interface Heading {
  index: number
  heading: string
}

export interface TextColumn extends Heading, NamedLanguage {
  /** None where each row names its field. */
  field?: string
}

export interface Header {
  row: number
  id: number
  field: number | undefined
  revision: number | undefined
  /** A column that is called "source" rather than after its language. */
  source: number | undefined
  status: number | undefined
  resource: number | undefined
  texts: TextColumn[]
}

const MAX_HEADING_LENGTH = 200
/** Headings of a column of translations that do not say their language. */
const UNNAMED = ['translation', 'target', 'text', 'value']

export const isConfigured = ({ match }: NamedLanguage): boolean => match === 'exact' || match === 'regional'

/** Reads `title_de`, "Title [de]" and the like. */
function findFieldColumn(column: Heading, vocabulary: Vocabulary): TextColumn | undefined {
  const { heading } = column
  for (const spell of [(name: string) => name, fold]) {
    const wanted = spell(heading)
    for (const { name, languages } of vocabulary.fields) {
      const found = languages.find(({ attribute, label }) => [attribute, label].map(spell).includes(wanted))
      // Without its separator, `title_de` could be any word that ends in "de".
      if (found && /[^\p{Ll}]/u.test(heading.slice(1)))
        return { ...column, field: name, tag: found.tag, match: 'exact' }
    }
  }
  const findField = createFieldFinder(vocabulary)
  if (findField(heading)) return undefined
  for (const { index, 0: separator } of heading.matchAll(/[\s_.:[(-]+/g)) {
    const field = findField(heading.slice(0, index))
    const rest = heading.slice(index + separator.length).replace(/\s*[\])]$/, '')
    const language = field && findNamedLanguage(rest, vocabulary.languages)
    if (language) return { ...column, ...language, field }
  }
  return undefined
}

/** Of `de` and `de-AT`, only the first is German. Two columns that are the same cannot be told apart. */
function withoutRivals(columns: TextColumn[], row: number): TextColumn[] {
  const taken = new Map<string, TextColumn>()
  const exactFirst = columns.toSorted((a, b) => Number(b.match === 'exact') - Number(a.match === 'exact'))
  return exactFirst
    .map((column): TextColumn => {
      if (!isConfigured(column)) return column
      const key = `${column.field} ${column.tag}`
      const rival = taken.get(key)
      if (rival?.match === column.match) {
        throw new UnreadableFile('sameLanguage', { first: rival.heading, second: column.heading }, row)
      }
      if (rival) return { ...column, tag: column.heading, match: 'unconfigured' }
      taken.set(key, column)
      return column
    })
    .sort((a, b) => a.index - b.index)
}

function chooseLanguage(row: number, vocabulary: Vocabulary, { language }: ReadOptions): NamedLanguage {
  if (language)
    return findNamedLanguage(language, vocabulary.languages) ?? { tag: language, match: 'unconfigured' }
  throw new UnreadableFile('noLanguage', {}, row)
}

/** Undefined for a row that is no header. Throws for a header that cannot be used. */
export function readHeader(
  row: number,
  cells: Cells,
  vocabulary: Vocabulary,
  options: ReadOptions,
): Header | undefined {
  const headings = [...cells].flatMap(([index, cell]) =>
    typeof cell === 'string' && cell.length <= MAX_HEADING_LENGTH ? { index, heading: cell.trim() } : [],
  )
  const find = (name: string): Heading | undefined =>
    headings.find(({ heading }) => fold(heading) === fold(name))
  // `id` is also the tag of Indonesian: then the key's own name, or else the first `id`, is the key.
  const hasIndonesian = exactLanguage('id', vocabulary.languages) !== undefined
  const id = hasIndonesian ? (find(vocabulary.key) ?? find('id')) : (find('id') ?? find(vocabulary.key))
  if (!id) return undefined
  const field = find('field')
  const others = headings.filter((heading) => heading !== id && heading !== field)

  const named = others.flatMap((column): TextColumn | [] => {
    if (!field) return findFieldColumn(column, vocabulary) ?? []
    const language = findNamedLanguage(column.heading, vocabulary.languages)
    return language ? { ...column, ...language } : []
  })
  const findField = createFieldFinder(vocabulary)
  const unnamed: (Heading & { field?: string })[] = field
    ? UNNAMED.flatMap((name) => find(name) ?? []).slice(0, 1)
    : others.flatMap((column) => {
        const name = findField(column.heading)
        return name ? { ...column, field: name } : []
      })

  // Beside nothing but the primary language, a column "translation" is what the file is about.
  const needsLanguage = field
    ? named.every(({ tag, match }) => tag === vocabulary.languages[0] || match === 'possible')
    : named.length === 0
  const texts = [...named]
  if (needsLanguage && unnamed.length > 0) {
    const language = chooseLanguage(row, vocabulary, options)
    texts.push(...unnamed.map((column) => ({ ...column, ...language })))
  }
  if (texts.length === 0) return undefined
  return {
    row,
    id: id.index,
    field: field?.index,
    revision: field && find('revision')?.index,
    source: field && find('source')?.index,
    status: field && find('status')?.index,
    resource: find('resource')?.index,
    texts: withoutRivals(texts, row),
  }
}
