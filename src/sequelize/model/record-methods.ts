/** Teaches a record's own methods the bare names. */
import { wrap } from '../../wrap.js'
import type { ModelFields } from '../fields/registry.js'
import type { CallOptions, Instance } from '../host/types.js'
import { expandNames, inCallLanguage, withExpanded } from './call-options.js'
import { readShown, writeShown } from './definitions.js'
import { loadRow } from './loading.js'
import { partialRecords } from './validators.js'
import { expandValues, refuseUnknownLanguage } from './values.js'

export function wrapRecordMethods(fields: ModelFields): void {
  const { prototype } = fields.model

  wrap(prototype, 'set', (inner) => {
    return function (this: Instance, key, value, options) {
      if (typeof key !== 'object' || key === null) {
        if (options?.raw) return inner.call(this, key, value, options)
        fields.follow()
        refuseUnknownLanguage(fields, key, value)
        return inCallLanguage(fields, options, () => inner.call(this, key, value, options))
      }
      const given = value as CallOptions | undefined
      if (given?.raw) {
        const row = loadRow(fields, this, key, given)
        return row ? inner.call(this, row, given) : this
      }
      // `create` and `update` pass their option `fields` on as `attributes`.
      const only = given?.attributes as string[] | undefined
      const passed = only
        ? { ...given, attributes: [...new Set([...only, ...expandNames(fields, only)])] }
        : given
      return inCallLanguage(fields, given, () => inner.call(this, expandValues(fields, key, this), passed))
    }
  })

  wrap(prototype, 'update', (inner) => {
    return async function (this: Instance, values, options) {
      const passed: CallOptions | undefined = Array.isArray(options) ? { fields: options } : options
      return inCallLanguage(fields, passed, () =>
        inner.call(this, expandValues(fields, values ?? {}, this), passed),
      )
    }
  })

  wrap(prototype, 'save', (inner) => {
    return async function (this: Instance, options) {
      // A listed attribute is written whether it changed or not, which would undo others' work.
      const isWritten = (attribute: string): boolean => this.isNewRecord || this.changed(attribute) === true
      return inCallLanguage(fields, options, () =>
        inner.call(this, withExpanded(fields, options, 'fields', isWritten)),
      )
    }
  })

  wrap(prototype, 'validate', (inner) => {
    return function (this: Instance, options) {
      if (options?.type === 'BULKUPDATE' || options?.instance === this) partialRecords.add(this)
      // Sequelize's own calls come with `fields`, and skip the bare name without meaning its languages.
      return inner.call(this, withExpanded(fields, options, options?.fields ? 'fields' : 'skip'))
    }
  })

  wrap(prototype, 'changed', (inner) => {
    return function (this: Instance, key, value) {
      const field = key === undefined || value !== undefined ? undefined : fields.bare(key)
      if (!field) return inner.call(this, key, value)
      return field.languages.some((language) => inner.call(this, field.attribute(language)))
    }
  })

  wrap(prototype, 'previous', (inner) => {
    return function (this: Instance, key) {
      const field = key === undefined ? undefined : fields.bare(key)
      return field ? field.shownValue(this._previousDataValues) : inner.call(this, key)
    }
  })

  // An attribute's own getter and setter are written with these two.
  wrap(prototype, 'getDataValue', (inner) => {
    return function (this: Instance, key) {
      const field = fields.bare(key)
      return field ? readShown(field, this) : inner.call(this, key)
    }
  })
  wrap(prototype, 'setDataValue', (inner) => {
    return function (this: Instance, key, value) {
      const field = fields.bare(key)
      return field ? writeShown(field, this, value) : inner.call(this, key, value)
    }
  })
}
