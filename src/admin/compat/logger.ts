/**
 * @adminjs/logger records each param that differs from the record that it has put into the action's context.
 * A bare name only repeats one of its languages, and the plugin's own param is no value at all.
 */
import { type ActionContext, BaseRecord, type ParamsType } from 'adminjs'

import { STATUS_PARAMS } from '../contract.js'
import { type ActionWrapper, getActionSettings } from './actions.js'

/** An app may keep something of its own under the logger's keys, so the hook has to be there too. */
const LOGGER_HOOK = 'rememberInitialRecord'

/** Makes the derived params look unchanged to the logger, whose `after` hook runs next. */
export function keepLogExact(bareNames: readonly string[]): ActionWrapper {
  return {
    async aroundHandler(_request, context, proceed) {
      const answer = await proceed()
      alignDerivedParams(context, bareNames)
      return answer
    },
  }
}

function alignDerivedParams(context: ActionContext, bareNames: readonly string[]): void {
  const { action, record, resource } = context
  const hooks = [getActionSettings(action).before ?? []].flat()
  if (!hooks.some((hook) => hook.name === LOGGER_HOOK)) return

  const derived = [...Object.values(STATUS_PARAMS), ...bareNames]
  const isDerived = ([key]: [string, unknown]): boolean => derived.includes(key.split('.', 1)[0] ?? '')
  // The logger compares a deleted record with nothing.
  const now = ['delete', 'bulkDelete'].includes(action.name) ? {} : (record?.params ?? {})
  const aligned = ({ params = {} }: { params?: ParamsType } = {}): BaseRecord => {
    const stored = Object.entries(params).filter((entry) => !isDerived(entry))
    return new BaseRecord(Object.fromEntries([...stored, ...Object.entries(now).filter(isDerived)]), resource)
  }
  context.initialRecord &&= aligned(context.initialRecord)
  context.initialRecords &&= context.initialRecords.map(aligned)
}
