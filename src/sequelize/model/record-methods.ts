/** Makes a record's own methods understand bare names. */
import { isDeepStrictEqual } from 'node:util'
import { Model, Utils } from 'sequelize'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import { activeScope } from '../../language/active.js'
import { wrap } from '../../wrap.js'
import type { ModelField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'
import { withBareNames } from '../fields/validation-errors.js'
import type { CallOptions, Instance } from '../host/types.js'
import {
  addBareNames,
  addReadableName,
  adoptAssignedValue,
  cleanValues,
  defineBareName,
  exposeBareNames,
  partialRecords,
} from './bare-name.js'
import { inCallLanguage, withExpanded } from './call-options.js'
import { createRowLoader } from './loading.js'
import { noteAmbiguousNames, settleAmbiguousNames } from './built-copies.js'
import { dropEchoes, findAmbiguousNames } from './originals.js'
import { expandValues, getWrittenLanguage, omitCopiedFlags, refuseUnknownLanguage } from './values.js'

export function wrapRecordMethods(fields: ModelFields): void {
  const { model } = fields
  const { prototype } = model
  const stockMethods = (['save', 'validate'] as const).filter(
    (name) => prototype[name] === Reflect.get(Model.prototype, name),
  )

  // Sequelize gives an attribute its default unless the values have its name.
  wrap(prototype, '_initValues', (inner) => {
    return function (this: Instance, values, options) {
      // A query's row needs no copy, since loading only reads it.
      if (!options.isNewRecord && options.raw && options.attributes && values)
        return void this.set(values, options)
      if (!options.isNewRecord || !values) return inner.call(this, values, options)
      const own = omitFlagsOfCopy(fields, values)
      inCallLanguage(model, options, () => {
        inner.call(this, expandValues(fields, own, { skipSetters: options.raw }), options)
        noteAmbiguousNames(this, values)
      })
    }
  })

  wrap(prototype, 'set', (inner) => {
    const loadRow = createRowLoader(fields, inner)

    function setOne(record: Instance, key: string, value: unknown, options: CallOptions | undefined): void {
      const { field, language } = fields.find(key) ?? {}
      if (field && !language) return setBareName(field, record, value, options)
      if (!options?.raw) refuseUnknownLanguage(fields, key, value)
      inner.call(record, key, value, options)
      if (!field || !record.isNewRecord) return
      exposeBareNames(fields, record)
      // `upsert` reads its fields from this set.
      if (record._changed.has(key)) record._changed.add(field.name)
    }

    function setMany(record: Instance, values: Row, options: CallOptions | undefined): void {
      // `create` and `update` pass their option `fields` on as `attributes`.
      const passed = withExpanded(fields, options, 'attributes')
      const own = record.isNewRecord ? omitFlagsOfCopy(fields, values) : values
      inner.call(record, expandValues(fields, own, { record, skipSetters: options?.raw }), passed)
      if (record.isNewRecord) noteAmbiguousNames(record, values)
      // A record that was loaded without a field has it once it is set.
      const isNamed = fields.all.some(({ name }) => values[name] !== undefined)
      if (record.isNewRecord || options?.reset || isNamed) exposeBareNames(fields, record)
    }

    return function (this: Instance, key, value, options) {
      if (typeof key === 'object' && key !== null) {
        const given = value as CallOptions | undefined
        if (given?.raw && !this.isNewRecord) loadRow(this, key, given)
        else inCallLanguage(model, given, () => setMany(this, key, given))
      } else {
        if (!options?.raw) fields.refresh()
        inCallLanguage(model, options, () => setOne(this, key, value, options))
      }
      return this
    }
  })

  wrap(prototype, 'setDataValue', (inner) => {
    return function (this: Instance, key, value) {
      const { field, language } = fields.find(key) ?? {}
      if (!field) return inner.call(this, key, value)
      if (language) {
        inner.call(this, key, value)
        return addReadableName(field, this.dataValues)
      }
      for (const [name, each] of Object.entries(cleanValues(field, value))) inner.call(this, name, each)
      defineBareName(field, this.dataValues, true)
      if (this.changed(key)) this._changed.add(key)
    }
  })

  wrap(prototype, 'update', (inner) => {
    return async function (this: Instance, values, options) {
      const passed: CallOptions | undefined = Array.isArray(options) ? { fields: options } : options
      return inCallLanguage(model, passed, async () => {
        const isUnloaded = ({ attributes }: ModelField): boolean =>
          attributes.every((name) => this.dataValues[name] === undefined)
        const [own = {}] =
          !this.isNewRecord && findAmbiguousNames(model, values).some(isUnloaded)
            ? await dropEchoes(model.unscoped(), [values], 'where', { ...passed, where: getKey(this) })
            : [values ?? {}]
        return inner.call(this, addBareNames(fields, expandValues(fields, own, { record: this })), passed)
      })
    }
  })

  wrap(prototype, 'save', (inner) => {
    return async function (this: Instance, ...given) {
      const settling = settleAmbiguousNames(this, given[0])
      if (settling) await settling
      return inCallLanguage(model, given[0], () => {
        for (const field of fields.all) adoptAssignedValue(field, this)
        return inner.apply(this, given)
      })
    }
  })

  wrap(prototype, 'validate', (inner) => {
    return async function (this: Instance, options) {
      const isStaticUpdate = options?.type === 'BULKUPDATE' && this.isNewRecord
      if (isStaticUpdate || options?.instance === this) partialRecords.add(this)
      try {
        const result = await inner.call(this, expandValidated(fields, this, options))
        return isStaticUpdate && options.individualHooks ? this : result
      } catch (error) {
        throw withBareNames(error, fields)
      } finally {
        // `Model.update` takes its values from the result, and would assign a bare name to each row's record.
        if (isStaticUpdate) for (const { name } of fields.all) delete this.dataValues[name]
      }
    }
  })

  for (const name of stockMethods) fields.stockWrappers.add(prototype[name])

  wrap(prototype, 'changed', (inner) => {
    return function (this: Instance, key, value) {
      if (key === undefined) return listChanged(fields, this)
      const field = fields.bare(key)
      if (!field) return inner.call(this, key, value)
      if (value === true) {
        adoptAssignedValue(field, this)
        return inner.call(this, field.attribute(getWrittenLanguage(field, activeScope())), true)
      }
      if (value !== false) return field.attributes.some((name) => this._changed.has(name))
      for (const name of [key, ...field.attributes]) inner.call(this, name, false)
      return this
    }
  })

  wrap(prototype, 'previous', (inner) => {
    return function (this: Instance, key) {
      const field = key ? fields.bare(key) : undefined
      if (field) return field.shownValue(this._previousDataValues)
      const previous = inner.call(this, key)
      if (key) return previous
      const changed = fields.all.filter(({ name }) => this.changed(name))
      const bare = changed.map((each) => [each.name, each.shownValue(this._previousDataValues)])
      return { ...(previous as Row), ...Object.fromEntries(bare) }
    }
  })
}

function getKey({ constructor, dataValues }: Instance): Row {
  return Object.fromEntries(constructor.primaryKeyAttributes.map((name) => [name, dataValues[name]]))
}

/** With its key, a new record is no copy but the same one: an upsert, or a backup that is restored. */
function omitFlagsOfCopy(fields: ModelFields, values: Row): Row {
  const hasKey = fields.model.primaryKeyAttributes.every((name) => !isMissing(values[name]))
  return hasKey ? values : omitCopiedFlags(fields, values)
}

function setBareName(
  field: ModelField,
  record: Instance,
  value: unknown,
  options: CallOptions | undefined,
): void {
  const { dataValues } = record
  const setter = options?.raw ? undefined : record.constructor.rawAttributes[field.name]?.set
  if (!setter && value === undefined) return
  const before = field.attributes.map((name) => dataValues[name])
  const shownBefore = field.shownValue(dataValues)
  defineBareName(field, dataValues, true)
  if (setter) setter.call(record, value, field.name)
  else Object.assign(dataValues, cleanValues(field, value))
  if (options?.raw) return

  for (const [at, name] of field.attributes.entries()) {
    if (
      isDeepStrictEqual(dataValues[name], before[at]) &&
      !(dataValues[name] instanceof Utils.SequelizeMethod)
    )
      continue
    Object.assign(record._previousDataValues, { [name]: before[at], [field.name]: shownBefore })
    record._changed.add(field.name).add(name)
  }
}

/** The bare name is listed before the first changed language that it reads. */
function listChanged(fields: ModelFields, record: Instance): string[] | false {
  const names = new Set<string>()
  for (const name of record._changed) {
    const { field, language } = fields.find(name) ?? {}
    if (field && language && field.chain(activeScope()).includes(language)) names.add(field.name)
    if (!field || language) names.add(name)
  }
  return names.size > 0 && [...names]
}

/** In `fields`, a bare name stands for the languages that are set. In a caller's own `skip`, it stands for all. */
function expandValidated(
  fields: ModelFields,
  record: Instance,
  options: CallOptions | undefined,
): CallOptions | undefined {
  if (!options?.fields) return withExpanded(fields, options, 'skip')
  const isSet = (name: string): boolean =>
    (record.isNewRecord && !partialRecords.has(record)) || record._changed.has(name)
  const skipped = options.skip as string[] | undefined
  if (!skipped) return withExpanded(fields, options, 'fields', isSet)
  const checked = fields.all.flatMap(({ name, attributes }) =>
    skipped.includes(name) ? [] : attributes.filter(isSet),
  )
  return { ...options, skip: skipped.filter((name) => !checked.includes(name)) }
}
