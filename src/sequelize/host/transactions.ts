/** Transactions for writes that run at the same time: locking rows, and sharing one connection. */
import type { Sequelize, Transaction, TransactionOptions } from 'sequelize'

import { derive } from './access.js'
import type { CallOptions } from './types.js'

type Send = (...query: unknown[]) => unknown

/** A transaction's connection is the driver's own client. */
type Connected = Transaction & { connection: { query: Send }; parent?: Transaction }

/**
 * Runs work in the caller's transaction, or else in one of its own. SQLite gets none: it has no row locks,
 * and simultaneous transactions fail there.
 */
export function withRowLocks<Result>(
  sequelize: Sequelize,
  options: CallOptions,
  work: (options: CallOptions) => Promise<Result>,
): Promise<Result> {
  if (options.transaction || sequelize.getDialect() === 'sqlite') return work(options)
  const settings = { logging: options.logging } as TransactionOptions
  return sequelize.transaction(settings, (transaction) => work({ ...options, transaction }))
}

const queues = new WeakMap<object, Promise<unknown>>()

/** Runs work after all earlier work that was queued for the transaction's connection. */
export function takeTurn<Result>(transaction: Transaction, work: () => Promise<Result>): Promise<Result> {
  const { connection } = transaction as Connected
  const turn = (queues.get(connection) ?? Promise.resolve()).then(work)
  queues.set(
    connection,
    turn.catch(() => undefined),
  )
  return turn
}

/**
 * Holds back the transaction's other queries while `work` runs, so that a savepoint in it covers nothing else.
 * `work` is given a transaction whose queries pass. Call it within `takeTurn`.
 */
export async function holdOtherQueries<Result>(
  transaction: Transaction,
  work: (own: Transaction) => Promise<Result>,
): Promise<Result> {
  const shared = transaction as Connected
  const { connection } = shared
  const { query } = connection
  const held: unknown[][] = []
  // Sequelize passes the driver a callback, and does not use what `query` returns.
  connection.query = (...given) => void held.push(given)
  try {
    return await work(
      derive(shared, { parent: shared, connection: derive(connection, { query: query.bind(connection) }) }),
    )
  } finally {
    connection.query = query
    for (const given of held) connection.query(...given)
  }
}
