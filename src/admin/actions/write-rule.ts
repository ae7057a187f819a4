/** The edit form's permissions, for values that are written without it. */
import { type BaseRecord, populator } from 'adminjs'

import type { ImportOptions } from '../../exchange/types.js'
import type { Row } from '../../field/row.js'
import { asInstance, type Instance } from '../../sequelize/records.js'
import { recordOf } from '../record.js'
import type { TranslatedResource } from '../resource.js'
import { openForm } from './open-form.js'
import { attributesOn, optionsOf } from './shown-attributes.js'
import { type Caller, unlessRefused } from './through-list.js'

/** `readable` are the attributes that this admin may see: a preview shows the text that is replaced. */
export function writeRule(
  resource: TranslatedResource,
  caller: Caller,
  readable: ReadonlySet<string>,
): NonNullable<ImportOptions['canWrite']> {
  const { currentAdmin } = caller.context
  const decorator = resource.decorate()
  const inputs = new Set(
    attributesOn(resource, 'edit', caller.context).filter(
      (name) => readable.has(name) && !decorator.getPropertyByKey(name)?.isDisabled(),
    ),
  )
  const { isAccessible, before = [], after = [], handler } = optionsOf(resource, 'edit')
  const hasRules = typeof isAccessible === 'function' || handler || [before, after].flat().length > 0

  /** The values that a record's form opens with. None if it does not open. */
  async function formOf(record: BaseRecord): Promise<Row | undefined> {
    if (!hasRules) return record.params
    // As in any record action, the app's rules can look at the record's references.
    await populator([record])
    return (await unlessRefused(openForm(resource, record, caller)))?.record?.params
  }

  let latest: { instance: Instance; record: BaseRecord; form: Row | undefined } | undefined
  async function isAllowed(instance: Instance, name: string, language: string): Promise<boolean> {
    if (latest?.instance !== instance) {
      // The form's hooks may mask the record that they are given, so they get one of their own.
      const form = await formOf(recordOf(resource, instance))
      latest = { instance, record: recordOf(resource, instance), form }
    }
    const { record, form } = latest
    const isShown = form !== undefined && name in form && form[name] === record.params[name]
    return isShown && resource.mayEdit(currentAdmin, language, record)
  }

  // Each value is asked about again while it is locked, when a query by the app's rules could wait for ever.
  const verdicts = new Map<string, boolean>()
  return async ({ record, field, language }) => {
    const name = resource.fields.bare(field)?.attribute(language)
    if (!name || !inputs.has(name)) return false
    const key = `${name} ${String(record.get(resource.primaryKey()))}`
    const verdict = verdicts.get(key) ?? (await isAllowed(asInstance(record), name, language))
    verdicts.set(key, verdict)
    return verdict
  }
}
