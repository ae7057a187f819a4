/** Keeps a former slug from going to another record. */
import { UniqueConstraintError } from 'sequelize'
import { groupBy } from '../../../field/group-by.js'
import { errorItem, withBareNames } from '../../fields/validation-errors.js'
import type { CallOptions } from '../../host/types.js'
import { type Claim, readClaims } from './claims.js'
import type { SlugRequest, Slugs, Write } from './slugs.js'

/** A slug that a write brings is never changed, so one that another record has had is an error. */
export async function refuseFormerSlugs(
  slugs: Slugs,
  writes: readonly Write[],
  needs: readonly SlugRequest[],
  options: CallOptions,
): Promise<void> {
  const { field } = slugs
  if (!field.keepsHistory || slugs.options.unique === false) return
  for (const language of field.languages) {
    const made = new Set(needs.filter((need) => need.language === language).map(({ write }) => write))
    const getBrought = (write: Write): string | undefined =>
      made.has(write) ? undefined : slugs.getBrought(write, language)
    if (!writes.some(getBrought)) continue

    for (const { scope, group } of slugs.groupByScope(writes)) {
      const candidates = group.flatMap((write) => getBrought(write) ?? [])
      if (candidates.length === 0) continue
      // A present slug counts too. Its record may be giving it up right now, and the unique key would then let it pass.
      const stored = await readClaims(slugs, { language, scope, candidates }, options)
      const writing = new Set(writes.map(({ before }) => before && slugs.identify(before)))
      const others = stored.filter(({ owner, isFormer }) => isFormer || !writing.has(owner))
      const claims = groupBy([...others, ...listPublicSlugs(slugs, group, language)], ({ slug }) => slug)
      for (const write of group) {
        const slug = getBrought(write) ?? ''
        const own = write.before && slugs.identify(write.before)
        const isRival = ({ owner, isFormer }: Claim): boolean =>
          owner !== own && (isFormer || !write.mayMeetRow)
        if (claims.get(slug)?.some(isRival)) throw describeTaken(slugs, language, slug)
      }
    }
  }
}

/** The slugs that the statement's own records have. Each either stays, or goes into its record's history. */
function listPublicSlugs(slugs: Slugs, writes: readonly Write[], language: string): Claim[] {
  return writes.flatMap(({ now, before }) => {
    const slug = before?.dataValues[slugs.field.attribute(language)]
    const isKept = before && slugs.shareScope(now, before) && slugs.remembers(before, language)
    return isKept && slug ? { slug: String(slug), owner: slugs.identify(before), isFormer: false } : []
  })
}

function describeTaken({ field, fields }: Slugs, language: string, value: string): unknown {
  const attribute = field.attribute(language)
  const item = errorItem({ owner: field.model.name, attribute, problem: { code: 'unique' }, value })
  const error = new UniqueConstraintError({
    errors: [item],
    fields: { [attribute]: value },
    message: item.message,
  })
  return withBareNames(error, fields)
}
