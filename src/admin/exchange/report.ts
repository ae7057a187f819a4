/** An import's result, cut to a size that a page can show. */
import type { ImportChange, ImportError, ImportResult } from '../../workflow/store/value.js'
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
  const start = shared > MAX_CHARACTERS - LEAD && before !== after ? shared - LEAD : 0
  return { ...place, before: before && excerpt(before, start), after: excerpt(after, start) }
}

/** These quote the file, whose cells can have any length. */
export function shortenError({ id, field, language, message, file, ...error }: ImportError): ImportError {
  return {
    ...error,
    id: id && excerpt(id),
    field: field && excerpt(field),
    language: language && excerpt(language),
    file: file && excerpt(file),
    message: excerpt(message),
  }
}

/** `resourceIds` has the admin's id for each model's name. */
export function toReport(result: ImportResult, resourceIds?: ReadonlyMap<string, string>): ImportReport {
  const { changes, conflicts, errors, warnings, unchanged } = result
  function takeSample<Row extends Pick<ImportError, 'resource'>>(
    rows: Row[],
    shorten: (row: Row) => Row,
  ): Sample<Row> {
    const listed = rows
      .slice(0, MAX_ROWS)
      .map((row) => ({ ...shorten(row), resource: resourceIds?.get(row.resource ?? '') }))
    return { total: rows.length, rows: listed }
  }
  return {
    added: takeSample(
      changes.filter(({ before }) => before === null),
      shortenChange,
    ),
    changed: takeSample(
      changes.filter(({ before }) => before !== null),
      shortenChange,
    ),
    conflicts: takeSample(conflicts, shortenChange),
    errors: takeSample(errors, shortenError),
    warnings: takeSample(warnings, shortenError),
    unchanged,
  }
}
