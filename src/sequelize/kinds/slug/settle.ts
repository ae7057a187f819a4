/** Runs a statement with free slugs, and again with others if a simultaneous write has taken them. */
import { UniqueConstraintError } from 'sequelize'
import type { Row } from '../../../field/row.js'
import { takeTurn } from '../../host/transactions.js'
import type { CallOptions } from '../../host/types.js'
import { refuseFormerSlugs } from './former.js'
import { freeSlugs } from './free.js'
import type { SlugRequest, Slugs, Write } from './slugs.js'

/** Each round has a winner, so this many writers of one title get consecutive numbers. */
const COUNTING_ATTEMPTS = 25
const MAX_ATTEMPTS = 30

/** The statement, given the slugs to set for each of its writes, by attribute, and the options to use. */
type Run<Result> = (slugs: Row[], options: CallOptions) => Promise<Result>

/** Marks a statement that already has its turn. A model's second slug field must not wait for its first. */
const HAS_TURN = 'translatedHasTurn'

export async function withSlugs<Result>(
  slugs: Slugs,
  writes: Write[],
  options: CallOptions,
  run: Run<Result>,
): Promise<Result> {
  const needs = writes.flatMap((write) => slugs.listNeeds(write))
  await refuseFormerSlugs(slugs, writes, needs, options)
  if (needs.length === 0) return run([], options)
  const { transaction } = options
  const start = (): Promise<Result> => settle(slugs, writes, needs, { ...options, [HAS_TURN]: true }, run)
  if (!transaction || options[HAS_TURN]) return start()

  // Writes that share a transaction take turns, so that each sees the slugs of those before it.
  return takeTurn(transaction, start)
}

async function settle<Result>(
  slugs: Slugs,
  writes: Write[],
  needs: SlugRequest[],
  options: CallOptions,
  run: Run<Result>,
): Promise<Result> {
  const { field, fields } = slugs
  const refused = new Set<string>()
  let lost: (string | null)[] = []
  let previous = ''

  for (let attempt = 1; ; attempt++) {
    const search = { options, refused, isRandom: attempt > COUNTING_ATTEMPTS }
    let chosen = await freeSlugs(slugs, writes, needs, search)
    if (chosen.join() === previous) {
      for (const slug of lost) refused.add(slug ?? '')
      chosen = await freeSlugs(slugs, writes, needs, search)
    }
    previous = chosen.join()

    const rows = new Map<Write, Row>(writes.map((write) => [write, {}]))
    needs.forEach(({ write, language }, at) =>
      Object.assign(rows.get(write) ?? {}, { [field.attribute(language)]: chosen[at] }),
    )
    try {
      return await fields.dialect.attemptAlone(options, (passed) => run([...rows.values()], passed))
    } catch (error) {
      const paths = error instanceof UniqueConstraintError ? error.errors.map(({ path }) => path) : []
      lost = chosen.filter((_, at) => paths.includes(field.attribute(needs[at]?.language ?? '')))
      if (lost.length === 0 || attempt === MAX_ATTEMPTS) throw error
    }
  }
}
