/** Suggestions and other help with a text are for whoever can open the record's form and type in its input. */
import { ForbiddenError } from 'adminjs'

import type { Row } from '../../field/row.js'
import type { ModelField } from '../../sequelize/api.js'
import type { TranslatedResource } from '../context.js'
import { type Caller, populate, tryAction } from '../run-action.js'
import { mayEdit } from './languages.js'

/** Returns the form's params, or undefined without an id, which stands for a new record. */
export async function requireFormAccess(
  resource: TranslatedResource,
  caller: Caller,
  id: unknown,
  fields: readonly ModelField[],
  language: string,
): Promise<Row | undefined> {
  const { currentAdmin } = caller.context
  const decorated = resource.decorate()
  const found = id === undefined || id === null ? undefined : await resource.findOne(String(id))
  const record = found ? await populate(found) : undefined
  // The form for a new record opens without a request.
  const opens = record
    ? await tryAction(resource, 'edit', caller, { record })
    : found === undefined && decorated.actions.new?.isAccessible(currentAdmin)
  const isAllowed =
    opens &&
    fields.every((field) => !decorated.getPropertyByKey(field.attribute(language))?.isDisabled()) &&
    (await mayEdit(resource, currentAdmin, language, record))
  if (!isAllowed) throw new ForbiddenError('forbiddenError')
  return typeof opens === 'object' ? opens.record?.params : undefined
}
