/** `build` cannot ask the table which name of a copy was edited, so the record's first `save` does. */
import { isDeepStrictEqual } from 'node:util'
import type { Row } from '../../field/row.js'
import { activeScope, withScope } from '../../language/active.js'
import type { ModelField } from '../fields/model-field.js'
import type { CallOptions, Instance } from '../host/types.js'
import { isWholeRecord } from './given-names.js'
import { dropEchoes, findAmbiguousNames } from './originals.js'
import { getWrittenLanguage } from './values.js'

const unsettled = new WeakMap<Instance, (options: CallOptions) => Promise<void>>()

/** Call it once a new record has been given these values. */
export function noteAmbiguousNames(record: Instance, given: Row): void {
  const model = record.constructor
  const ambiguous = findAmbiguousNames(model, given).filter((field) => isWholeRecord(field, given))
  if (ambiguous.length === 0) return
  const [scope, built, values] = [activeScope(), { ...record.dataValues }, { ...given }]
  const getAttribute = (field: ModelField): string => field.attribute(getWrittenLanguage(field, scope))

  async function settle(options: CallOptions): Promise<void> {
    // What the app has set since then is its answer.
    const open = ambiguous.filter((field) => {
      const name = getAttribute(field)
      return isDeepStrictEqual(record.dataValues[name], built[name])
    })
    for (const field of ambiguous) if (!open.includes(field)) delete values[field.name]
    const [kept = {}] = await dropEchoes(model, [values], 'new', options)
    for (const field of open) {
      const name = field.name in kept ? field.name : getAttribute(field)
      record.set(name, kept[name])
    }
    unsettled.delete(record)
  }
  unsettled.set(record, (options) => (scope ? withScope(scope, () => settle(options)) : settle(options)))
}

/** Undefined if there is nothing to settle, so that an ordinary save does not wait. */
export function settleAmbiguousNames(record: Instance, options: CallOptions = {}): Promise<void> | undefined {
  return unsettled.get(record)?.(options)
}
