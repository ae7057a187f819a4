/**
 * Removes the files that a write may have left without a row. It asks the table once the outcome is final,
 * and does not trust `commit`: savepoints, a lost connection, and PostgreSQL's COMMIT of an aborted transaction,
 * which rolls back without an error, would each cost a file that is still in use.
 */
import { Op, type Transaction } from 'sequelize'

import { warn } from '../../../field/errors.js'
import type { Row } from '../../../field/row.js'
import { wrap } from '../../../wrap.js'
import type { CallOptions, ModelClass } from '../../host/types.js'
import { readStored } from '../../model/stored-rows.js'
import type { FileField } from './file-field.js'
import { staysOnDisk } from './key.js'
import { getFileFields } from './registry.js'

export interface StoredFile {
  files: FileField
  key: string
}

const KEYS_PER_QUERY = 500

export async function storedRows(model: ModelClass, options: CallOptions): Promise<Row[]> {
  // With `raw` the results are rows, which the types of `findAll` do not tell apart.
  return (await readStored(model, { ...options, raw: true })) as unknown as Row[]
}

async function removeUnused(
  model: ModelClass,
  orphanCandidates: StoredFile[],
  searchPath: unknown,
): Promise<void> {
  const attributes = getFileFields(model).flatMap((files) => files.attributes)
  for (let at = 0; at < orphanCandidates.length; at += KEYS_PER_QUERY) {
    const batch = orphanCandidates.slice(at, at + KEYS_PER_QUERY)
    const keys = batch.map(({ key }) => key)
    // The write is over. A file that stays is no reason to tell its author that it failed.
    const warnAbout = (left: string[]) => (error: unknown) =>
      warn(model.name, `these files may be left over: ${left.join(', ')}. (${String(error)})`)

    const where = { [Op.or]: attributes.map((attribute) => ({ [attribute]: { [Op.in]: keys } })) }
    const rows = await storedRows(model, { attributes, where, searchPath, transaction: null }).catch(
      warnAbout(keys),
    )
    if (!rows) continue
    const used = new Set(rows.flatMap((row) => Object.values(row)))
    for (const { files, key } of batch) {
      if (!used.has(key) && staysOnDisk(key)) await files.disk.delete(key).catch(warnAbout([key]))
    }
  }
}

interface PendingCleanup {
  model: ModelClass
  searchPath: unknown
  orphanCandidates: StoredFile[]
}

const waiting = new WeakMap<Transaction, PendingCleanup[]>()

function outermost(transaction: Transaction): Transaction {
  const { parent } = transaction as { parent?: Transaction }
  return parent ? outermost(parent) : transaction
}

/** Sequelize has no hook for a rollback, so this wraps the methods of the one transaction. */
function getPendingCleanups(transaction: Transaction): PendingCleanup[] {
  const known = waiting.get(transaction)
  if (known) return known
  const cleanups: PendingCleanup[] = []
  waiting.set(transaction, cleanups)
  for (const end of ['commit', 'rollback'] as const) {
    wrap(transaction, end, (inner) => async () => {
      try {
        await inner.call(transaction)
      } finally {
        for (const each of cleanups.splice(0))
          await removeUnused(each.model, each.orphanCandidates, each.searchPath)
      }
    })
  }
  return cleanups
}

/** Removes those of the files that no row names: at once, or when the call's transaction has ended. */
export async function cleanUp(
  model: ModelClass,
  orphanCandidates: StoredFile[],
  options: CallOptions,
): Promise<void> {
  const { transaction, searchPath } = options
  if (orphanCandidates.length === 0) return
  if (!transaction || 'finished' in outermost(transaction))
    return removeUnused(model, orphanCandidates, searchPath)

  const cleanups = getPendingCleanups(outermost(transaction))
  const same = cleanups.find((each) => each.model === model && each.searchPath === searchPath)
  if (same) same.orphanCandidates = same.orphanCandidates.concat(orphanCandidates)
  else cleanups.push({ model, searchPath, orphanCandidates })
}
