import { withPlainLineEnds } from '../../field/line-ends.js'
import type { Instance, ModelFields } from '../../sequelize/api.js'
import { getDigest } from '../merge/revision.js'
import type { Submission } from '../merge/submission.js'
import type { Plan } from './plan.js'

/**
 * The source text that the form showed beside each translation that it saves. If a colleague has changed that
 * source since, the translation is outdated from the start.
 */
export function getSourcesSeen(
  { tracked }: ModelFields,
  record: Instance,
  plan: Plan,
  { base, posted: params }: Submission,
): Record<string, string | null> {
  const entries = tracked.flatMap((field) => {
    const source = field.attribute(field.primary)
    const digest = base.get(source)
    if (digest === undefined || plan.changes.has(source)) return []

    const [stored, posted] = [record.dataValues[source], params[source]]
    const isCurrent = getDigest(stored) === digest
    // Only text is spelled the same here and in SQL.
    if (isCurrent && field.type.kind !== 'text') return []
    const known = getDigest(posted) === digest ? withPlainLineEnds(String(posted ?? '')) : null
    const text = isCurrent ? String(stored ?? '') : known
    return field.languages.slice(1).map((language) => [field.attribute(language), text])
  })
  return Object.fromEntries(entries)
}
