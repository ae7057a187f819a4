/** Reads a table in the order of its key. Each batch goes on after the one before, so none is slower than the first. */
import { Op } from 'sequelize'
import type { CallOptions, Instance } from '../sequelize/records.js'
import { selectAlso, withinScope } from '../sequelize/sql/model-scope.js'
import type { Subject } from './subject.js'

export interface BatchQuery {
  conditions: unknown[]
  /** Are selected beside the attributes. */
  expressions?: unknown[]
  limit: number
  call: CallOptions
}

/** Returns the function that reads the records after a key. */
export function prepareBatches(
  { model, key }: Pick<Subject, 'model' | 'key'>,
  { conditions, expressions = [], limit, call }: BatchQuery,
): (after: unknown) => Promise<Instance[]> {
  return (after) =>
    model.findAll({
      ...call,
      drafts: true,
      ...selectAlso(model, expressions),
      where: withinScope(model, ...conditions, after === undefined ? {} : { [key]: { [Op.gt]: after } }),
      order: [[key, 'ASC']],
      limit,
      offset: 0,
    })
}

export interface GatedRecord {
  record: Instance
  canRead(attribute: string): boolean
}

/** Runs a query with further conditions, and says what may be read of each record. The admin has its rules here. */
export type Gate = (fetch: (where: object) => Promise<Instance[]>) => Promise<GatedRecord[]>

const canRead = (): boolean => true

export const OPEN_GATE: Gate = async (fetch) => (await fetch({})).map((record) => ({ record, canRead }))
