import { DataTypes, type ModelAttributeColumnOptions } from 'sequelize'

import { wrap } from '../../wrap.js'
import { declare } from '../fields/declaration.js'
import type { ModelField } from '../fields/model-field.js'
import { type ModelFields, requireFields } from '../fields/registry.js'
import type { Instance } from '../host/types.js'
import { partialRecords } from '../model/bare-name.js'
import { noteCopies } from './slug/copies.js'
import { slugLookup } from './slug/lookup.js'
import { checkSlugOptions, SLUG_OPTIONS, type TranslatedSlugOptions } from './slug/options.js'
import { Slugs } from './slug/slugs.js'
import { slugStatements } from './slug/statements.js'
import { MAX_SLUG_LENGTH, pathSafe } from './slug/text.js'

/**
 * Declares a slug per language, made from other fields and unique in its language.
 *
 * @example
 * sequelize.define('Article', { title: translated(DataTypes.STRING), slug: translatedSlug({ from: 'title' }) })
 */
export function translatedSlug(options: TranslatedSlugOptions): ModelAttributeColumnOptions {
  // With a scope, the key is made in `install`, together with the scope's attributes.
  const unique = options?.scope ? false : (options?.unique ?? true)
  return declare(
    DataTypes.STRING(MAX_SLUG_LENGTH),
    { ...options, unique },
    {
      name: 'slug',
      capabilities: {
        isWork: false,
        isProse: false,
        isExact: true,
        keepsHistory: options?.history === true,
        isEditable: Boolean(options?.editable),
        // Tracking would take the slugs of all the records for written, also those that stay.
        savesTogether: !options?.trackChanges,
      },
      options: SLUG_OPTIONS,
      parse: (text) => ({ value: pathSafe(text) }),
      install: (field) => install(field, requireFields(field.model), options),
      lookup: (field, ...rest) => slugLookup(field, options, ...rest),
    },
  )
}

function install(field: ModelField, fields: ModelFields, options: TranslatedSlugOptions): void {
  checkSlugOptions(field, options)
  const slugs = new Slugs(field, fields, options)
  const { model, stockWrappers } = fields
  if (slugs.scope.length > 0) fields.uniqueKeys.push([...slugs.scope, field.name])
  fields.middleware.push((inner, called) => slugStatements(new Slugs(field, fields, options, called), inner))
  noteCopies(field)

  // Slugs are settled as the row is written. One that is required has to pass validation before that.
  const wasStock = stockWrappers.has(model.prototype.validate)
  wrap(model.prototype, 'validate', (inner) => {
    return function (this: Instance, passed) {
      const validate = (): ReturnType<typeof inner> => inner.call(this, passed)
      const needsDrafts = field.options.required && this.isNewRecord && !partialRecords.has(this)
      return needsDrafts ? slugs.withDrafts(this, validate) : validate()
    }
  })
  if (wasStock) stockWrappers.add(model.prototype.validate)
}
