/**
 * Finds slugs that no other record has. It is only a good guess: the unique key has the last word.
 *
 * The writes of one statement get the slugs that they would get one after the other. A round goes through them all,
 * and takes for free whatever the table has not been asked about. The table is then asked about all of that at once,
 * until a round has assumed nothing.
 */
import { randomInt } from 'node:crypto'
import { groupBy } from '../../../field/group-by.js'
import type { Row } from '../../../field/row.js'
import { fold } from '../../../language/search.js'
import type { CallOptions } from '../../host/types.js'
import { type Claim, readClaims } from './claims.js'
import type { SlugRequest, Slugs, Write } from './slugs.js'
import { numbered } from './text.js'

const MAX_CANDIDATES = 5000

export interface Search {
  options: CallOptions
  /** Slugs that the database has refused. A transaction may be unable to see the rows that have them. */
  refused?: ReadonlySet<string>
  /** Gives up counting, and takes a number that nobody else is likely to try. */
  isRandom?: boolean
  /** Whether a write may take the slug that an earlier one gives up. The database may write them in another order. */
  handsOver?: boolean
}

/** The slug for each need, in their order. */
export async function freeSlugs(
  slugs: Slugs,
  writes: readonly Write[],
  needs: readonly SlugRequest[],
  search: Search,
): Promise<(string | null)[]> {
  if (slugs.options.unique === false) return needs.map(({ copied, proposal }) => copied ?? proposal)
  const chosen = new Map<SlugRequest, string | null>()
  for (const [language, own] of groupBy(needs, (need) => need.language)) {
    const byWrite = new Map(own.map((need) => [need.write, need]))
    for (const { scope, group } of slugs.groupByScope(writes)) {
      const round = await choose({ slugs, language, scope, writes: group, needs: byWrite, search })
      for (const [need, slug] of round.chosen) chosen.set(need, slug)
    }
  }
  return needs.map((need) => chosen.get(need) ?? null)
}

/** The writes that compete for the slugs of one language in one scope. */
interface Contest {
  slugs: Slugs
  language: string
  scope: Row
  writes: readonly Write[]
  needs: ReadonlyMap<Write, SlugRequest>
  search: Search
}

async function choose(contest: Contest): Promise<Round> {
  const { slugs, language, scope, search } = contest
  const known = new Map<string, Claim[]>()
  const offset = search.isRandom ? randomInt(1e8, 9e8) : 0
  for (let ahead = 0; ; ahead = ahead * 8 + 7) {
    const round = new Round(contest, known, offset)
    const candidates = round.listQuestions(ahead)
    if (candidates.length === 0) return round
    for (const slug of candidates) known.set(slug, [])
    for (const claim of await readClaims(slugs, { language, scope, candidates }, search.options))
      known.get(claim.slug)?.push(claim)
  }
}

class Round {
  readonly chosen = new Map<SlugRequest, string | null>()
  readonly #assumed = new Set<string>()
  /** By proposal, the last number that was assumed to be free. */
  readonly #lastAssumed = new Map<string, number>()
  /** By proposal, the first number that one of the remaining writes could get. */
  readonly #firstOpen = new Map<string, number>()
  /** The stored records whose write is still to come. */
  readonly #waiting: Set<string | undefined>
  readonly #givenUp = new Set<unknown>()
  readonly #taken: Set<string>
  readonly #getKey: (slug: string) => string

  constructor(
    private readonly contest: Contest,
    private readonly known: ReadonlyMap<string, readonly Claim[]>,
    private readonly offset: number,
  ) {
    const { slugs, writes, search } = contest
    const refused = [...(search.refused ?? [])]
    // A refusal may come from a unique index that ignores accents, as one from before `sync()` can on MariaDB.
    this.#getKey = refused.length > 0 ? fold : String
    this.#taken = new Set(refused.map(this.#getKey))
    const owners = writes.map(({ before }) => before && slugs.identify(before))
    this.#waiting = new Set(owners)
    writes.forEach((write, at) => this.#settle(write, owners[at]))
  }

  /** What was assumed, and this many further numbers of each such proposal, in case it is taken. */
  listQuestions(ahead: number): string[] {
    const length = Math.min(ahead, Math.floor(MAX_CANDIDATES / this.#lastAssumed.size))
    const further = [...this.#lastAssumed].flatMap(([proposal, last]) =>
      Array.from({ length }, (_, at) => this.#getCandidate(proposal, last + at + 1)),
    )
    return [...new Set([...this.#assumed, ...further])].filter((slug) => !this.known.has(slug))
  }

  #settle(write: Write, owner: string | undefined): void {
    const { slugs, language, needs, search } = this.contest
    const need = needs.get(write)
    const slug = need ? this.#choose(need, owner) : slugs.getBrought(write, language)
    if (need) this.chosen.set(need, slug ?? null)
    if (slug) this.#taken.add(this.#getKey(slug))
    this.#waiting.delete(owner)

    const { before, now } = write
    if (!search.handsOver || !before || slug === undefined) return
    if (slugs.shareScope(now, before) && !slugs.remembers(before, language))
      this.#givenUp.add(before.dataValues[slugs.field.attribute(language)])
  }

  #choose({ proposal, copied }: SlugRequest, owner: string | undefined): string | null {
    if (copied !== undefined && this.#isFree(copied, (other) => other === owner)) return copied
    if (proposal === null) return null
    const first = this.#firstOpen.get(proposal) ?? 0
    for (let number = first, open = first; ; number++) {
      const slug = this.#getCandidate(proposal, number)
      if (this.#isFree(slug, (other) => other === owner)) {
        if (!this.known.has(slug)) this.#lastAssumed.set(proposal, number)
        this.#firstOpen.set(proposal, open)
        return slug
      }
      if (open === number && !this.#isFree(slug, (other) => this.#waiting.has(other))) open++
    }
  }

  /** Whether a slug is free, but for the claims of the records that are ignored. */
  #isFree(slug: string, isIgnored: (owner: string) => boolean): boolean {
    if (this.#taken.has(this.#getKey(slug))) return false
    const claims = this.known.get(slug)
    if (!claims) this.#assumed.add(slug)
    return (claims ?? []).every(
      ({ owner, isFormer }) => isIgnored(owner) || (!isFormer && this.#givenUp.has(slug)),
    )
  }

  #getCandidate(proposal: string, number: number): string {
    return numbered(proposal, number > 0 ? this.offset + number : 0)
  }
}
