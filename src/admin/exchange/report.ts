/** An import's result, cut to a size that a page can show. */
import type { ImportChange, ImportResult } from '../../exchange/types.js'
import type { ImportReport, Sample } from '../contract.js'

const MAX_ROWS = 100
const MAX_CHARACTERS = 400
/** How much of what two long texts share is kept before their first difference. */
const LEAD = 60

function excerpt(text: string, start = 0): string {
  const end = start + MAX_CHARACTERS
  // A cut can fall inside a surrogate pair.
  const part = text.slice(start, end).replace(/\p{Surrogate}/gu, '')
  return `${start > 0 ? '…' : ''}${part}${end < text.length ? '…' : ''}`
}

function shortenChange({ before, after, ...place }: ImportChange): ImportChange {
  let shared = 0
  while (shared < after.length && after[shared] === before?.[shared]) shared++
  const start = shared > MAX_CHARACTERS - LEAD ? shared - LEAD : 0
  return { ...place, before: before && excerpt(before, start), after: excerpt(after, start) }
}

function takeSample<Row>(rows: Row[], shorten: (row: Row) => Row): Sample<Row> {
  return { total: rows.length, rows: rows.slice(0, MAX_ROWS).map(shorten) }
}

export function toReport({ changes, conflicts, errors, unchanged }: ImportResult): ImportReport {
  const added = changes.filter(({ before }) => before === null)
  const changed = changes.filter(({ before }) => before !== null)
  return {
    added: takeSample(added, shortenChange),
    changed: takeSample(changed, shortenChange),
    conflicts: takeSample(conflicts, shortenChange),
    // These quote the file, whose cells can have any length.
    errors: takeSample(errors, ({ id, field, language, message, ...error }) => ({
      ...error,
      id: id && excerpt(id),
      field: field && excerpt(field),
      language: language && excerpt(language),
      message: excerpt(message),
    })),
    unchanged,
  }
}
