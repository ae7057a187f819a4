/** Finds slugs that no other record has. It is only a good guess: the unique key has the last word. */
import { randomInt } from 'node:crypto'
import { Op } from 'sequelize'
import { groupBy } from '../../../field/group-by.js'
import { fold } from '../../../language/search.js'
import type { CallOptions } from '../../host/types.js'
import { findFormerSlugs } from './former.js'
import type { SlugRequest, Slugs } from './slugs.js'
import { numbered } from './text.js'

const MAX_CANDIDATES = 5000

/** A write counts at least this far before it takes a random number. */
const MAX_EARLIER = 20

export interface Search {
  options: CallOptions
  /** Slugs that the database has refused. A transaction may be unable to see the rows that have them. */
  refused: ReadonlySet<string>
  /** Gives up counting, and takes a number that nobody else is likely to try. */
  isRandom: boolean
}

/** The slug for each need, in their order. */
export async function freeSlugs(
  slugs: Slugs,
  given: readonly SlugRequest[],
  search: Search,
): Promise<(string | null)[]> {
  const needs: SlugRequest[] = []
  for (const need of given) {
    const isKept = need.doubtful && (await wasChosen(slugs, need, need.doubtful, search.options))
    needs.push(isKept ? { ...need, proposal: need.doubtful?.slug ?? null } : need)
  }
  if (slugs.options.unique === false) return needs.map(({ proposal }) => proposal)
  const groups = groupBy(
    needs.filter(({ proposal }) => proposal !== null),
    ({ language, write }) => JSON.stringify([language, slugs.getScope(write)]),
  )
  const chosen = new Map<SlugRequest, string>()
  for (const group of groups.values()) await choose(slugs, group, search, chosen)
  return needs.map((need) => chosen.get(need) ?? null)
}

/**
 * Nothing records who made a slug such as `report-2024`. A number is given only when those before it are taken, so
 * one without them was chosen. A new record's slug was chosen unless it is a copy of another record's.
 */
async function wasChosen(
  slugs: Slugs,
  need: SlugRequest,
  { slug, number }: NonNullable<SlugRequest['doubtful']>,
  options: CallOptions,
): Promise<boolean> {
  if (slugs.options.unique === false) return true
  const stem = slug.slice(0, slug.lastIndexOf('-'))
  const earlier = Array.from({ length: Math.min(number, MAX_EARLIER) }, (_, at) => numbered(stem, at))
  const expected = need.write.before ? earlier : [slug]
  const taken = await stored(slugs, [need], expected, options)
  return !expected.every((each) => taken.includes(each))
}

/** Asks about each proposal, then about ever more numbers for those that are taken. */
async function choose(
  slugs: Slugs,
  group: SlugRequest[],
  search: Search,
  chosen: Map<SlugRequest, string>,
): Promise<void> {
  // A refusal may come from a unique index that ignores accents, as one from before `sync()` can on MariaDB.
  const getKey = search.refused.size > 0 ? fold : String
  const taken = new Set([...search.refused].map(getKey))
  let waiting = group

  for (let first = 0, count = 1; waiting.length > 0;) {
    const start = search.isRandom && first > 0 ? randomInt(1e8, 9e8) : first
    const wishes = new Set(waiting.map(({ proposal }) => proposal ?? ''))
    const candidates = new Map(
      [...wishes].map((proposal) => [
        proposal,
        Array.from({ length: count }, (_, at) => numbered(proposal, start + at)),
      ]),
    )
    for (const slug of await stored(slugs, group, [...candidates.values()].flat(), search.options))
      taken.add(getKey(slug))

    waiting = waiting.filter((need) => {
      const open = candidates.get(need.proposal ?? '') ?? []
      while (open.length > 0 && taken.has(getKey(open[0] ?? ''))) open.shift()
      const [slug] = open
      if (slug === undefined) return true
      taken.add(getKey(slug))
      chosen.set(need, slug)
      return false
    })
    first += count
    count = Math.min(count * 8, Math.ceil(MAX_CANDIDATES / wishes.size))
  }
}

/** Those of the candidates that other records have or have had, deleted ones included. */
async function stored(
  slugs: Slugs,
  group: SlugRequest[],
  candidates: string[],
  options: CallOptions,
): Promise<string[]> {
  const [need] = group
  if (!need) return []
  const attribute = slugs.field.attribute(need.language)
  const where = { ...slugs.getScope(need.write), [attribute]: { [Op.in]: candidates } }
  const rows = await slugs.stored({ ...options, where, attributes: [attribute] })
  // With one record, its old slug is about to be free. Among several, the order of writing would matter.
  const { now, before } = need.write
  const own = group.length === 1 && before && slugs.shareScope(now, before) && before.dataValues[attribute]
  const current = rows.map(({ dataValues }) => String(dataValues[attribute])).filter((slug) => slug !== own)
  // The history is read second, so that a slug which moves there meanwhile is found in one of the two.
  const writes = group.map(({ write }) => write)
  return [...current, ...(await findFormerSlugs(slugs, writes, need.language, candidates, options))]
}
