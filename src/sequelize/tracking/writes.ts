/** Keeps sources and slug histories up to date in the same statement that changes their field. */
import type { ModelFields } from '../fields/registry.js'
import type { CallOptions } from '../host/types.js'
import { SlugHistory } from './history.js'
import { Sources } from './sources.js'

/** The option of a write that gives, by attribute, the source text that its author saw: see `SourcesSeen`. */
export const WRITTEN_AGAINST = 'translatedAgainst'

/** The option of a write that lists the attributes whose new text is a machine's. */
export const UNREVIEWED = 'translatedUnreviewed'

interface Statement {
  alias?: string
  isBound?: boolean | undefined
  /** SQL for the value that an UPDATE gives a column. */
  getValue?(column: string): string
  /** SQL for whether a row gets a value in this column, unless all of the statement's rows do. */
  getCondition?(column: string): string | undefined
}

/**
 * SQL for each tracking column after a statement that writes these columns. `alias` names the stored row.
 * The assignments have to come first, because MariaDB gives each one the results of those before it.
 */
export function trackChanges(
  fields: ModelFields,
  columns: readonly string[],
  options: CallOptions,
  { alias, isBound, getValue, getCondition }: Statement,
): Record<string, string> {
  const seen = (options[WRITTEN_AGAINST] ?? {}) as Record<string, string | null>
  const marked = (options[UNREVIEWED] ?? []) as string[]
  const assignments = fields.tracked.flatMap((field) => {
    const written = fields.listWritten(field, columns)
    if (written.length === 0) return []
    const known = written.includes(field.primary)
      ? []
      : written.filter((each) => field.attribute(each) in seen)
    const against = new Map(known.map((language) => [language, seen[field.attribute(language)] ?? null]))
    const unreviewed = new Map(
      written.flatMap((language): [string, string][] => {
        const attribute = field.attribute(language)
        return getValue && marked.includes(attribute)
          ? [[language, getValue(fields.toColumn(attribute))]]
          : []
      }),
    )
    const sources = new Sources(field)
    return [[sources.column, sources.after({ written, against, unreviewed }, alias, isBound)]]
  })
  const { publishing } = fields
  const flagged = publishing ? fields.listWritten(publishing, columns) : []
  const histories = fields.all
    .filter((field) => field.keepsHistory)
    .flatMap((field) => {
      const changed = [...fields.listWritten(field, columns), ...flagged]
      const written = field.languages.filter((language) => changed.includes(language))
      if (written.length === 0) return []
      const history = new SlugHistory(field)
      const changes = written.map((language) => ({
        language,
        onlyIf: flagged.includes(language)
          ? undefined
          : getCondition?.(fields.toColumn(field.attribute(language))),
      }))
      return [[history.column, history.after(changes, publishing, alias)]]
    })
  return Object.fromEntries([...assignments, ...histories])
}
