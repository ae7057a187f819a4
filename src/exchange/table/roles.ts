/** Decides which columns are imported, and which stand beside them as their source. */
import { exactLanguage, isTag } from '../../language/tag.js'
import { UnreadableFile, type FileProblem, type Vocabulary } from '../format.js'
import { isConfigured, unknownLanguage, type Header, type TextColumn } from './header.js'
import { textOf, type Cells } from './row.js'

export interface Target {
  column: TextColumn
  source: number | undefined
}

export interface Roles {
  targets: Target[]
  /** The language that the table was exported for. */
  exported: string | undefined
  problems: FileProblem[]
}

export function revisionOf(cells: Cells, header: Header): string | undefined {
  return header.revision === undefined ? undefined : textOf(cells.get(header.revision))?.trim() || undefined
}

/** Undefined for what is no revision of ours, such as the "2" of somebody's own column of that name. */
export function languageOfRevision(revision: string | undefined): string | undefined {
  const [tag, hash] = revision?.split('.', 2) ?? []
  return hash !== undefined && isTag(tag) && !/^v\d/i.test(tag) ? tag : undefined
}

function exportedColumn(header: Header, rows: Cells[], vocabulary: Vocabulary): TextColumn | undefined {
  let first: string | undefined
  for (const cells of rows) {
    const tag = languageOfRevision(revisionOf(cells, header))
    const language = tag && exactLanguage(tag, vocabulary.languages)
    const column = header.texts.find((text) => text.tag === language)
    if (column) return column
    first ??= tag
  }
  if (!first) return undefined
  const unknown = exactLanguage(first, vocabulary.languages)
    ? header.texts.find((text) => !isConfigured(text))?.tag
    : first
  if (unknown) throw new UnreadableFile('unknownLanguage', unknownLanguage(unknown, vocabulary), header.row)
  const message =
    `The table was exported for "${first}", but has no such column. ` +
    'Restore its heading, or remove the column "revision" to import another language.'
  throw new UnreadableFile('noHeader', message, header.row)
}

export function assignRoles(header: Header, rows: Cells[], vocabulary: Vocabulary): Roles {
  const primary = vocabulary.languages[0]
  const configured = header.texts.filter(isConfigured)
  const exported = exportedColumn(header, rows, vocabulary)
  const hasTarget = exported !== undefined || configured.some(({ tag }) => tag !== primary)

  // "No" above running numbers is not Norwegian, and "alt" beside a real target is not Altai.
  const unknown = header.texts.filter((column) => {
    if (isConfigured(column)) return false
    if (configured.length === 0) return true
    if (column.match === 'possible' && hasTarget && !column.field) return false
    return rows.some((cells) => /\p{L}/u.test(textOf(cells.get(column.index)) ?? ''))
  })
  const problems = unknown.map(({ tag }): FileProblem => ({
    row: header.row,
    code: 'unknownLanguage',
    message: unknownLanguage(tag, vocabulary),
  }))

  const targets = [...new Set(configured.map(({ field }) => field))].flatMap((field) => {
    const columns = configured.filter((column) => column.field === field)
    const isAlone = columns.length === 1 && !unknown.some((column) => column.field === field)
    const others = columns.filter((column) => column !== exported)
    const source = isAlone
      ? undefined
      : (others.find(({ tag }) => tag === primary) ?? (exported && others[0]))
    return columns
      .filter((column) => column !== source)
      .map((column) => ({ column, source: source?.index ?? header.source }))
  })
  return { targets, exported: exported?.tag, problems }
}
