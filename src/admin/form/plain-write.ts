/** A write that comes from no form, such as `record.update()` in an app's own action, is the adapter's. */
import { isDeepStrictEqual } from 'node:util'

import type { ActionContext, ParamsType } from 'adminjs'

import type { Row } from '../../field/row.js'
import { withScope } from '../../language/active.js'
import { needsWholeRecord } from '../compat/validators.js'
import type { TranslatedResource } from '../context.js'
import { STATUS_PARAMS } from '../contract.js'
import { findSubmission } from '../merge/merge-form.js'
import { groupParams, pickParams } from '../compat/params.js'
import { getDigest } from '../merge/revision.js'
import type { FormChange } from '../merge/submission.js'
import { toValues } from '../record.js'
import { PendingSave } from './pending-save.js'
import { loadForWrite } from './load.js'
import { planWrite } from './plan.js'

/**
 * Hands the params to `write` once they are checked. Translated values that only repeat the stored record are
 * left out, because a whole record has its fallbacks among them. `id` is undefined for a new record.
 */
export async function writePlainly(
  resource: TranslatedResource,
  id: unknown,
  params: Row,
  context: ActionContext | undefined,
  write: (params: Row) => Promise<ParamsType>,
): Promise<ParamsType> {
  const { fields, model } = resource
  const values = groupParams(params)
  const isTranslatedName = (name: string): boolean => Boolean(fields.find(name))
  if (!resource.pluginOptions.canEditShared && ![...values.keys()].some(isTranslatedName))
    return write(params)

  const record = id === undefined ? model.build({}) : await loadForWrite(resource, id)
  const stored = id === undefined ? undefined : groupParams(record.toJSON())
  // Sequelize writes only what has changed, but everything if nothing has, which would confirm outdated translations.
  if (
    stored &&
    [...values].every(
      ([name, value]) =>
        Object.values<string>(STATUS_PARAMS).includes(name) || isDeepStrictEqual(value, stored.get(name)),
    )
  )
    return toValues(record)
  const edited = findSubmission(context, resource, id)?.edited
  const changes = new Map<string, FormChange>()
  for (const [name, value] of values)
    changes.set(name, { value, isEdited: Boolean(edited?.has(name)), isTyped: false })

  const plan = await planWrite(resource, { context, params, changes, stored })
  const pending = new PendingSave(resource, record, plan)
  const written = pickParams(params, (name) => !isTranslatedName(name) && !plan.locked.has(name))
  try {
    for (const [name, change] of plan.changes) {
      if (!isTranslatedName(name)) {
        if (!plan.locked.has(name)) continue
        if (getDigest(change.value) !== getDigest(stored?.get(name)))
          pending.refuse(name, { code: 'readOnly' })
        else if (stored && needsWholeRecord(resource)) written[name] = stored.get(name)
        continue
      }
      const isChanged = !isDeepStrictEqual(change.value, stored?.get(name))
      if (isChanged) pending.set(name, change)
      if (isChanged || needsWholeRecord(resource)) written[change.bareName ?? name] = change.value
    }
    await pending.throwIfRefused()
  } catch (error) {
    throw await pending.explain(error)
  }
  return plan.writer ? withScope(plan.writer, () => write(written)) : write(written)
}
