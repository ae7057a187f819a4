/**
 * Removes the files that a write may have left without a row. It asks the table once the outcome is final,
 * and does not trust `commit`: savepoints, a lost connection, and PostgreSQL's COMMIT of an aborted transaction,
 * which rolls back without an error, would each cost a file that is still in use.
 */
import { Op, type Transaction } from 'sequelize'

import { warn } from '../../../field/errors.js'
import { type CallOptions, type ModelClass, type Row, wrap } from '../../internals.js'
import type { FileField } from './file-field.js'
import { staysOnDisk } from './key.js'
import { fileFieldsOf } from './registry.js'

export interface StoredFile {
  files: FileField
  key: string
}

const KEYS_PER_QUERY = 500

/** Rows as they are stored: no scope, hook or replica may hide one that names a file. */
export async function storedRows(model: ModelClass, options: CallOptions): Promise<Row[]> {
  const all = { ...options, raw: true, paranoid: false, hooks: false, useMaster: true }
  // With `raw` the results are rows, which the types of `findAll` do not tell apart.
  return (await model.unscoped().findAll(all)) as unknown as Row[]
}

async function removeUnused(model: ModelClass, doubtful: StoredFile[], searchPath: unknown): Promise<void> {
  const attributes = fileFieldsOf(model).flatMap((files) => files.attributes)
  for (let at = 0; at < doubtful.length; at += KEYS_PER_QUERY) {
    const batch = doubtful.slice(at, at + KEYS_PER_QUERY)
    const keys = batch.map(({ key }) => key)
    // The write is over. A file that stays is no reason to tell its author that it failed.
    const warnOf = (left: string[]) => (error: unknown) =>
      warn(model.name, `these files may be left over: ${left.join(', ')}. (${String(error)})`)

    const where = { [Op.or]: attributes.map((attribute) => ({ [attribute]: { [Op.in]: keys } })) }
    const rows = await storedRows(model, { attributes, where, searchPath, transaction: null }).catch(
      warnOf(keys),
    )
    if (!rows) continue
    const used = new Set(rows.flatMap((row) => Object.values(row)))
    for (const { files, key } of batch) {
      if (!used.has(key) && staysOnDisk(key)) await files.disk.delete(key).catch(warnOf([key]))
    }
  }
}

interface Doubt {
  model: ModelClass
  searchPath: unknown
  doubtful: StoredFile[]
}

const waiting = new WeakMap<Transaction, Doubt[]>()

function outermost(transaction: Transaction): Transaction {
  const { parent } = transaction as { parent?: Transaction }
  return parent ? outermost(parent) : transaction
}

/** Sequelize has no hook for a rollback, so this wraps the methods of the one transaction. */
function doubtsOf(transaction: Transaction): Doubt[] {
  const known = waiting.get(transaction)
  if (known) return known
  const doubts: Doubt[] = []
  waiting.set(transaction, doubts)
  for (const end of ['commit', 'rollback'] as const) {
    wrap(transaction, end, (inner) => async () => {
      try {
        await inner.call(transaction)
      } finally {
        for (const each of doubts.splice(0)) await removeUnused(each.model, each.doubtful, each.searchPath)
      }
    })
  }
  return doubts
}

/** Removes those of the files that no row names: at once, or when the call's transaction has ended. */
export async function cleanUp(
  model: ModelClass,
  doubtful: StoredFile[],
  options: CallOptions,
): Promise<void> {
  const { transaction, searchPath } = options
  if (doubtful.length === 0) return
  if (!transaction || 'finished' in outermost(transaction)) return removeUnused(model, doubtful, searchPath)

  const doubts = doubtsOf(outermost(transaction))
  const same = doubts.find((each) => each.model === model && each.searchPath === searchPath)
  if (same) same.doubtful = same.doubtful.concat(doubtful)
  else doubts.push({ model, searchPath, doubtful })
}
