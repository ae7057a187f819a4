/** The numbers that a job's steps report, by name. */
export type JobCounts = Record<string, number>

/** The counts that a job does something for. */
export const WORK = ['translated', 'fromMemory', 'discarded', 'published', 'unpublished', 'reviewed']

/** These are no outcomes. Each value or record is in exactly one of the others. */
const DETAILS = ['characters', 'unreviewed']

const sum = (counts: JobCounts, isWanted: (name: string) => boolean): number =>
  Object.entries(counts).reduce((total, [name, number]) => total + (isWanted(name) ? number : 0), 0)

export const countWork = (counts: JobCounts): number => sum(counts, (name) => WORK.includes(name))

export const countOutcomes = (counts: JobCounts): number => sum(counts, (name) => !DETAILS.includes(name))

export function addCounts(counts: JobCounts, more: JobCounts): JobCounts {
  const sums = Object.entries(more).map(([name, number]) => [name, (counts[name] ?? 0) + number])
  return { ...counts, ...Object.fromEntries(sums) }
}
