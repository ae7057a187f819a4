/** Decides which columns are imported, and which stand beside them as their source. */
import { exactLanguage, isTag } from '../../language/tag.js'
import { createFileProblem, type FileProblem, UnreadableFile, type Vocabulary } from '../format.js'
import { isReturnedAs } from '../revision.js'
import { type Header, isConfigured, type TextColumn } from './header.js'
import { getCellText, type KeptRow } from './row.js'

export interface Target {
  column: TextColumn
  source: number | undefined
  sourceLanguage: string | undefined
}

export interface Roles {
  targets: Target[]
  /** The column that the revisions belong to. */
  exported: TextColumn | undefined
  problems: FileProblem[]
}

export function findRevision(cells: KeptRow, header: Header): string | undefined {
  return header.revision === undefined ? undefined : getCellText(cells[header.revision])?.trim() || undefined
}

/** Undefined for what is no revision of ours, such as the "2" of somebody's own column of that name. */
export function findRevisionLanguage(revision: string | undefined): string | undefined {
  const [tag, hash] = revision?.split('.', 2) ?? []
  return hash !== undefined && isTag(tag) && !/^v\d/i.test(tag) ? tag : undefined
}

/** The column of the language that the table was exported for. A tool may have given it a near tag. */
function findExportedColumn(
  header: Header,
  rows: KeptRow[],
  { languages }: Vocabulary,
): TextColumn | undefined {
  const tags = new Set(rows.flatMap((cells) => findRevisionLanguage(findRevision(cells, header)) ?? []))
  const [first] = tags
  if (!first) return undefined
  const known = [...tags].slice(0, 100).flatMap((tag) => exactLanguage(tag, languages) ?? [])
  for (const language of known) {
    const column =
      header.texts.find(({ tag }) => tag === language) ??
      header.texts.find(({ heading }) => isReturnedAs(language, heading, languages))
    if (column) return Object.assign(column, { tag: language, match: 'exact' })
  }
  const [exported] = known
  if (!exported)
    throw new UnreadableFile(
      'unknownLanguage',
      { language: first, languages: languages.join(', ') },
      header.row,
    )
  const other = header.texts.length > 1 ? header.texts.at(-1) : undefined
  if (other) throw new UnreadableFile('otherLanguage', { exported, language: other.heading }, header.row)
  throw new UnreadableFile('lostColumn', { exported }, header.row)
}

export function assignRoles(header: Header, rows: KeptRow[], vocabulary: Vocabulary): Roles {
  const primary = vocabulary.languages[0]
  const exported = findExportedColumn(header, rows, vocabulary)
  const configured = header.texts.filter(isConfigured)
  const hasTarget = exported !== undefined || configured.some(({ tag }) => tag !== primary)

  // "No" above running numbers is not Norwegian, and "alt" beside a real target is not Altai.
  const unknown = header.texts.filter((column) => {
    if (isConfigured(column)) return false
    if (configured.length === 0) return true
    if (column.match === 'possible' && hasTarget && !column.field) return false
    return rows.some((cells) => /\p{L}/u.test(getCellText(cells[column.index]) ?? ''))
  })
  const languages = vocabulary.languages.join(', ')
  const problems = unknown.map(({ tag }) =>
    createFileProblem('unknownLanguage', header.row, { language: tag, languages }),
  )

  const targets = [...new Set(configured.map(({ field }) => field))].flatMap((field) => {
    const columns = configured.filter((column) => column.field === field)
    const isAlone = columns.length === 1 && !unknown.some((column) => column.field === field)
    const others = columns.filter((column) => column !== exported)
    const source = isAlone
      ? undefined
      : (others.find(({ tag }) => tag === primary) ?? (exported && others[0]))
    return columns
      .filter((column) => column !== source)
      .map((column) => ({ column, source: source?.index ?? header.source, sourceLanguage: source?.tag }))
  })
  return { targets, exported, problems }
}
