import { withPlainLineEnds } from '../../field/line-ends.js'
import type { ModelFields } from '../../sequelize/fields/registry.js'
import type { Instance } from '../../sequelize/records.js'
import type { Plan } from './plan.js'
import { digestOf } from './revision.js'

/**
 * The source text that the form showed beside each translation that it saves. If a colleague has changed that
 * source since, the translation is outdated from the start.
 */
export function sourcesSeen(
  { tracked }: ModelFields,
  record: Instance,
  plan: Plan,
): Record<string, string | null> {
  const entries = tracked.flatMap((field) => {
    const source = field.attribute(field.primary)
    const base = plan.base.get(source)
    if (!base?.isStored || plan.changes.has(source)) return []

    const [stored, posted] = [record.dataValues[source], plan.submission?.posted[source]]
    const isCurrent = digestOf(stored) === base.digest
    // Only text is spelled the same here and in SQL.
    if (isCurrent && field.type.kind !== 'text') return []
    const known = digestOf(posted) === base.digest ? withPlainLineEnds(String(posted ?? '')) : null
    const text = isCurrent ? String(stored ?? '') : known
    return field.languages.slice(1).map((language) => [field.attribute(language), text])
  })
  return Object.fromEntries(entries)
}
