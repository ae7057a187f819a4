import type { CallOptions } from '../host/types.js'

/**
 * Something that a server is asked once, such as its collations. Only an answer is kept, not a pending
 * question: that one could be waiting for the very connection that the next caller's transaction holds.
 */
export function serverFact<Fact>(
  ask: (options: CallOptions) => Promise<Fact>,
): (options: CallOptions) => Promise<Fact> {
  let known: { fact: Fact } | undefined
  return async ({ transaction, logging }) => (known ??= { fact: await ask({ transaction, logging }) }).fact
}
