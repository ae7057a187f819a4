/** Teaches a model's static methods the bare names, where rewriting the statement would come too late. */
import type { Row } from '../../field/row.js'
import { wrap } from '../../wrap.js'
import { getLanguageContext, type ModelFields } from '../fields/registry.js'
import type { ModelClass } from '../host/types.js'
import { inCallLanguage, withExpanded } from './call-options.js'
import { expandValues, writtenLanguage } from './values.js'

export function wrapModelMethods(fields: ModelFields): void {
  const { model } = fields

  wrap(model, 'create', (inner) => {
    return async function (this: ModelClass, values, options) {
      return inCallLanguage(fields, options, () => inner.call(this, values, options))
    }
  })

  for (const method of ['destroy', 'restore'] as const) {
    wrap(model, method, (inner) => {
      return async function (this: ModelClass, options) {
        return inCallLanguage(fields, options, () => inner.call(this, options))
      }
    })
  }

  for (const method of ['update', 'upsert'] as const) {
    wrap(model, method, (inner) => {
      return async function (this: ModelClass, values, options) {
        return inCallLanguage(fields, options, () => {
          const row = runOwnSetters(this, fields, expandValues(fields, values))
          return inner.call(
            this,
            row,
            withExpanded(fields, options, 'fields', (name) => name in row),
          )
        })
      }
    })
  }

  wrap(model, 'bulkCreate', (inner) => {
    return async function (this: ModelClass, records, options) {
      return inCallLanguage(fields, options, () => {
        const rows = records.map((values) => runOwnSetters(this, fields, expandValues(fields, values)))
        const isGiven = (name: string): boolean => rows.some((row) => row[name] !== undefined)
        const listed = withExpanded(fields, options, 'fields')
        return inner.call(this, rows, withExpanded(fields, listed, 'updateOnDuplicate', isGiven))
      })
    }
  })

  wrap(model, 'increment', (inner) => {
    return async function (this: ModelClass, amounts, options) {
      const exact = (name: string): string => {
        const field = fields.bare(name)
        return field ? field.attribute(writtenLanguage(field, getLanguageContext(options))) : name
      }
      const renamed =
        typeof amounts === 'string' || Array.isArray(amounts)
          ? [amounts].flat().map(exact)
          : Object.fromEntries(Object.entries(amounts).map(([name, amount]) => [exact(name), amount]))
      return inner.call(this, renamed, options)
    }
  })

  // Sequelize converts the result of `sum` or `max` by the attribute's type, and the bare name's is VIRTUAL.
  wrap(model, 'aggregate', (inner) => {
    return function (this: ModelClass, name, operation, options) {
      const dataType = options?.dataType ?? fields.bare(name)?.definition.type
      return inner.call(this, name, operation, dataType ? { ...options, dataType } : options)
    }
  })
}

/** The static methods write only the keys that they are given, so a user's setter has to run before them. */
function runOwnSetters(model: ModelClass, fields: ModelFields, values: Row): Row {
  if (!Object.keys(values).some((name) => fields.bare(name))) return values
  const record = model.build({})
  record.dataValues = Object.fromEntries(Object.entries(values).filter(([name]) => !fields.bare(name)))

  for (const [name, value] of Object.entries(values)) if (fields.bare(name)) record.set(name, value)
  return record.dataValues
}
