import { FILTER_STATUSES, type FilterStatus, type ResourceCoverage } from '../../src/admin/contract.js'
import type { CoverageRow } from './use-coverage.js'

/** Numbers of records, summed over some resources and languages. */
export type Totals = Record<FilterStatus | 'complete' | 'total', number>

export function findCounts(
  { coverage }: CoverageRow,
  language: string,
): ResourceCoverage['languages'][number] | undefined {
  return coverage?.languages.find((each) => each.language === language)
}

/** Whether sums over these rows leave some of them out. */
export const isPartial = (rows: readonly CoverageRow[]): boolean => rows.some(({ coverage }) => !coverage)

export function sumRecords(rows: readonly CoverageRow[], languages: readonly string[]): Totals {
  const totals: Totals = { total: 0, complete: 0, missing: 0, outdated: 0, unreviewed: 0, draft: 0 }
  for (const { coverage } of rows) {
    for (const counts of coverage?.languages.filter(({ language }) => languages.includes(language)) ?? []) {
      totals.total += coverage?.total ?? 0
      for (const name of ['complete', ...FILTER_STATUSES] as const) totals[name] += counts[name]
    }
  }
  return totals
}

/** Undefined until all of them are counted. */
export function sumWords(rows: readonly CoverageRow[], languages: readonly string[]): number | undefined {
  if (rows.some(({ words }) => !words)) return undefined
  return rows
    .flatMap(({ words }) => languages.map((language) => words?.[language] ?? 0))
    .reduce((sum, count) => sum + count, 0)
}

/** Rounded so that 100 means all and 0 means none. */
export function toPercent({ complete, total }: Totals): number {
  return complete === 0 ? 0 : Math.max(1, Math.floor((complete * 100) / total))
}
