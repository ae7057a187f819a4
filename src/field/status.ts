/** The kinds of work that a translation can need. The server's queries and the list's filter share this rule. */
import type { Field } from './field.js'

export const WORK_STATUSES = ['missing', 'outdated', 'unreviewed'] as const

export type WorkStatus = (typeof WORK_STATUSES)[number]

/** The source, which is a field's first language, is never outdated or unreviewed. */
export function canHaveStatus(
  field: Pick<Field, 'isWork' | 'isProse' | 'tracksChanges'> & { languages: readonly string[] },
  status: WorkStatus,
  language: string,
): boolean {
  const at = field.languages.indexOf(language)
  if (!field.isWork || at === -1) return false
  if (status === 'missing') return true
  return at > 0 && field.tracksChanges && (status === 'outdated' || field.isProse)
}
