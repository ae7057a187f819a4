/** Teaches a model's and its records' own methods the bare names. */
import { withScope } from '../../language/active.js'
import { type CallOptions, type Instance, type ModelClass, type Row, wrap } from '../internals.js'
import { type ModelFields, readerOf } from '../registry.js'
import { readShown, writeShown } from './definitions.js'
import { partialRecords } from './validators.js'
import { expandNames, expandValues, refuseUnknownLanguage, writtenLanguage } from './values.js'

export function wrapRecordMethods(fields: ModelFields): void {
  const { prototype } = fields.model

  wrap(prototype, 'set', (inner) => {
    return function (this: Instance, key, value, options) {
      if (typeof key !== 'object' || key === null) {
        if (options?.raw) return inner.call(this, key, value, options)
        fields.follow()
        refuseUnknownLanguage(fields, key, value)
        return inCallLanguage(options, () => inner.call(this, key, value, options))
      }
      const given = value as CallOptions | undefined
      if (given?.raw) return inner.call(this, key, given)
      fields.follow()
      // `create` and `update` pass their option `fields` on as `attributes`.
      const only = given?.attributes as string[] | undefined
      const passed = only
        ? { ...given, attributes: [...new Set([...only, ...expandNames(fields, only)])] }
        : given
      return inner.call(this, expandValues(fields, key, readerOf(given), this), passed)
    }
  })

  wrap(prototype, 'update', (inner) => {
    return async function (this: Instance, values, options) {
      fields.follow()
      const passed: CallOptions | undefined = Array.isArray(options) ? { fields: options } : options
      return inner.call(this, expandValues(fields, values ?? {}, readerOf(passed), this), passed)
    }
  })

  wrap(prototype, 'save', (inner) => {
    return async function (this: Instance, options) {
      // A listed attribute is written whether it changed or not, which would undo others' work.
      const isWritten = (attribute: string): boolean => this.isNewRecord || this.changed(attribute) === true
      return inner.call(this, withExpanded(fields, options, 'fields', isWritten))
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

export function wrapModelWrites(fields: ModelFields): void {
  const { model } = fields
  const prepare = (values: Row, options: CallOptions | undefined): Row => {
    fields.follow()
    return expandValues(fields, values, readerOf(options))
  }

  for (const method of ['update', 'upsert'] as const) {
    wrap(model, method, (inner) => {
      return async function (this: ModelClass, values, options) {
        const expanded = runOwnSetters(this, fields, prepare(values, options), options)
        return inner.call(
          this,
          expanded,
          withExpanded(fields, options, 'fields', (name) => name in expanded),
        )
      }
    })
  }

  wrap(model, 'bulkCreate', (inner) => {
    return async function (this: ModelClass, records, options) {
      const rows = records.map((values) => prepare(values, options))
      const passed = withExpanded(
        fields,
        withExpanded(fields, options, 'fields'),
        'updateOnDuplicate',
        (name) => rows.some((row) => row[name] !== undefined),
      )
      return inCallLanguage(options, () => inner.call(this, rows, passed))
    }
  })

  wrap(model, 'increment', (inner) => {
    return async function (this: ModelClass, amounts, options) {
      const exact = (name: string): string => {
        const field = fields.bare(name)
        return field ? field.attribute(writtenLanguage(field, readerOf(options))) : name
      }
      const renamed =
        typeof amounts === 'string' || Array.isArray(amounts)
          ? [amounts].flat().map(exact)
          : Object.fromEntries(Object.entries(amounts).map(([name, amount]) => [exact(name), amount]))
      return inner.call(this, renamed, options)
    }
  })
}

/** The static methods write only the keys that they are given, so a user's setter has to run before them. */
function runOwnSetters(model: ModelClass, fields: ModelFields, values: Row, options?: CallOptions): Row {
  const names = Object.keys(values).filter((name) => fields.bare(name))
  if (names.length === 0) return values
  const record = model.build({})
  record.dataValues = {}
  inCallLanguage(options, () => names.forEach((name) => record.set(name, values[name])))
  return {
    ...Object.fromEntries(Object.entries(values).filter(([name]) => !fields.bare(name))),
    ...record.dataValues,
  }
}

function withExpanded(
  fields: ModelFields,
  options: CallOptions | undefined,
  option: string,
  keep?: (attribute: string) => boolean,
): CallOptions | undefined {
  const names = options?.[option]
  if (!Array.isArray(names) || !names.some((name) => fields.bare(name))) return options
  return { ...options, [option]: expandNames(fields, names, keep) }
}

/** Setters read the active language, so a call that names its own makes that one active for them. */
function inCallLanguage<Result>(options: CallOptions | undefined, run: () => Result): Result {
  return options?.language === undefined
    ? run()
    : withScope({ ...readerOf(options), language: options.language }, run)
}
