/** Shows on the form what the database refuses, where the adapter would answer with HTTP 500 or name no input. */
import { type BaseProperty, type BaseResource, type RecordError, ValidationError } from 'adminjs'

import type { Row } from '../../field/row.js'
import { wrap } from '../../wrap.js'
import { describeColumn } from '../compat/columns.js'
import { readRefusal } from '../compat/database-errors.js'
import { groupParams } from '../compat/params.js'
import { inputError, WHOLE_RECORD } from '../merge/input-error.js'

function toFormError(properties: readonly BaseProperty[], getError: (name: string) => RecordError): Error {
  const names = properties.map((property) => property.path())
  return new ValidationError(Object.fromEntries(names.map((name) => [name, getError(name)])))
}

/** An error that is no refusal is returned as it is. */
function explain(error: unknown, resource: BaseResource, params: Row, isNew: boolean): unknown {
  const refusal = readRefusal(error)
  if (!refusal) return error
  const values = groupParams(params)
  const properties = resource.properties()

  // A database stops at the first empty column, but the editor should learn of them all.
  const empty = properties.filter((property) => {
    const { isNotNull, needsValue } = describeColumn(property)
    return values.has(property.path())
      ? isNotNull && values.get(property.path()) === null
      : isNew && needsValue
  })
  const named = properties.filter((property) =>
    [property.path(), describeColumn(property).name].some((name) => refusal.names.includes(name)),
  )
  // After a null, Prisma may name another argument. A value that was left out may have been set by the app's code.
  if (
    !refusal.isDuplicate &&
    empty.some((property) => values.has(property.path()) || named.includes(property))
  )
    return toFormError(empty, (name) => inputError(name, { code: 'required' }))

  const written = properties.filter((property) => values.has(property.path()) && !property.isId())
  const blamed = named.length === 0 && written.length === 1 ? written : named
  const reason = { type: refusal.type, message: refusal.message }
  if (blamed.length === 0) return new ValidationError({ [WHOLE_RECORD]: reason }, reason)
  return toFormError(blamed, (name) => (refusal.isDuplicate ? inputError(name, { code: 'unique' }) : reason))
}

export function showRefusals(resource: BaseResource): void {
  wrap(resource, 'create', (inner) => async (params, context) => {
    try {
      return await inner.call(resource, params, context)
    } catch (error) {
      throw explain(error, resource, params, true)
    }
  })
  wrap(resource, 'update', (inner) => async (id, params, context) => {
    try {
      return await inner.call(resource, id, params, context)
    } catch (error) {
      throw explain(error, resource, params, false)
    }
  })
}
