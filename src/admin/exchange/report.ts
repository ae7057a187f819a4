/** An import's result, cut to a size that a page can show. */
import { describeReason } from '../../content/messages.js'
import type { ImportChange, ImportError, ImportResult } from '../../exchange/result.js'
import { groupBy } from '../../field/group-by.js'
import type { AdminStore } from '../access/store.js'
import type { ImportReport, Sample, Titled } from '../contract.js'

const MAX_ROWS = 100
const MAX_CHARACTERS = 400
/** How much of what two long texts share is kept before their first difference. */
const LEAD = 60
/** More errors than this with one cause are shown as one. */
const MAX_REPEATS = 10
/** The codes of errors whose cause is the file or the admin's rights, so that no single row can be mended. */
const SHARED_CAUSES = ['readOnly', 'otherResource', 'unknownLanguage', 'unknownField']

function excerpt(text: string, start = 0): string {
  const end = start + MAX_CHARACTERS
  // A cut can fall inside a surrogate pair.
  const part = text.slice(start, end).replace(/\p{Surrogate}/gu, '')
  return `${start > 0 ? '…' : ''}${part}${end < text.length ? '…' : ''}`
}

function shortenChange<Row extends ImportChange>(change: Row): Row {
  const { before, after } = change
  let shared = 0
  while (shared < after.length && after[shared] === before?.[shared]) shared++
  const start = shared > MAX_CHARACTERS - LEAD && before !== after ? shared - LEAD : 0
  return { ...change, before: before && excerpt(before, start), after: excerpt(after, start) }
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

/** Puts one error in place of the many that have one cause, before the others. */
function foldErrors(errors: ImportError[]): (ImportError & { count?: number })[] {
  const byCause = groupBy(
    errors.filter(({ code }) => SHARED_CAUSES.includes(code)),
    ({ code, file, message }) => (code === 'readOnly' ? code : `${file} ${message}`),
  )
  const groups = [...byCause.values()].filter(({ length }) => length > MAX_REPEATS)
  const summaries = groups.flatMap((group) =>
    group.slice(0, 1).map(({ code, reason, options, message, file }) => {
      const languages = [...new Set(group.map(({ language }) => language))].join(', ')
      const cause =
        code === 'readOnly'
          ? describeReason(code, 'lockedTexts', { languages })
          : { code, reason, options, message, file }
      return { ...cause, count: group.length }
    }),
  )
  const folded = new Set(groups.flat())
  return [...summaries, ...errors.filter((error) => !folded.has(error))]
}

/** Gives the first rows the title of their record, if the list shows that record to this admin. */
export async function addTitles<Row extends { id?: string | undefined }>(
  store: AdminStore,
  rows: readonly Row[],
  limit = MAX_ROWS,
): Promise<Titled<Row>[]> {
  const getId = (row: Row): string | undefined => store.parseId(row.id ?? '')
  const ids = [...new Set(rows.slice(0, limit).flatMap((row) => getId(row) ?? []))]
  const titles = ids.length > 0 ? await store.listTitles(ids) : new Map<string, string>()
  return rows.map((row) => {
    const title = titles.get(getId(row) ?? '')
    return title === undefined ? row : { ...row, title: excerpt(title) }
  })
}

export async function toReport(
  { changes, conflicts, errors, warnings, unchanged }: ImportResult,
  parts: readonly { store: AdminStore; resourceId: string }[],
): Promise<ImportReport> {
  async function takeSample<Row extends Pick<ImportError, 'id' | 'resource'>>(
    all: Row[],
    shorten: (row: Row) => Row,
  ): Promise<Sample<Titled<Row>>> {
    const rows: Titled<Row>[] = all.slice(0, MAX_ROWS).map(shorten)
    const names = rows.map(({ resource }) => resource)
    for (const row of rows) row.resource = undefined
    for (const { store, resourceId } of parts) {
      // With one part, the rows name no model.
      const own = rows.filter((_, at) => parts.length === 1 || names[at] === store.name)
      for (const [at, titled] of (await addTitles(store, own)).entries())
        Object.assign(own[at] ?? {}, titled, parts.length > 1 && { resource: resourceId })
    }
    return { total: all.length, rows }
  }
  return {
    added: await takeSample(
      changes.filter(({ before }) => before === null),
      shortenChange,
    ),
    changed: await takeSample(
      changes.filter(({ before }) => before !== null),
      shortenChange,
    ),
    conflicts: await takeSample(conflicts, shortenChange),
    errors: { ...(await takeSample(foldErrors(errors), shortenError)), total: errors.length },
    warnings: await takeSample(warnings, shortenError),
    unchanged,
  }
}
