/** Makes a model's static methods understand `language` and bare names, where the statement would come too late. */
import { isDeepStrictEqual } from 'node:util'
import { isMissing } from '../../field/missing.js'
import { isPlainObject, type Row } from '../../field/row.js'
import { wrap } from '../../wrap.js'
import { getLanguageContext, type ModelFields } from '../fields/registry.js'
import { withBareNames } from '../fields/validation-errors.js'
import type { CallOptions, Instance, ModelClass } from '../host/types.js'
import {
  addBareNames,
  cleanValues,
  completeNewRecord,
  exposeBareNames,
  omitBareNames,
  partialRecords,
} from './bare-name.js'
import { expandNames, inCallLanguage, withExpanded } from './call-options.js'
import { dropEchoes, findAmbiguousNames, type Target } from './originals.js'
import { GIVEN_ATTRIBUTES } from './prepare-rows.js'
import { listUniqueKeys } from './stored-rows.js'
import { expandValues, getWrittenLanguage, omitCopiedFlags, typeValues } from './values.js'

/** Every model gets this, since one without translated fields may build included records that have some. */
export function followCallLanguage(model: ModelClass): void {
  for (const method of ['build', 'create', 'bulkCreate'] as const) {
    wrap(model as unknown as Record<typeof method, Write>, method, (inner) => {
      return function (this: ModelClass, values, options) {
        return inCallLanguage(this, options, () => inner.call(this, values, options))
      }
    })
  }
}

type Write = (values: unknown, options?: CallOptions) => unknown

export function wrapModelMethods(fields: ModelFields): void {
  const { model } = fields

  /** Runs a write in its own language, without the names that only echo an earlier `toJSON()`. */
  function withRows<Result>(
    called: ModelClass,
    rows: Row[],
    target: Target,
    options: CallOptions | undefined,
    run: (rows: Row[]) => Promise<Result>,
  ): Promise<Result> {
    return inCallLanguage(called, options, async () => {
      const isAmbiguous = rows.some((row) => findAmbiguousNames(called, row).length > 0)
      return run(isAmbiguous ? await dropEchoes(called, rows, target, options ?? {}) : rows)
    })
  }

  wrap(model, 'create', (inner) => {
    return function (this: ModelClass, values, options) {
      return withRows(this, [values ?? {}], 'new', options, ([row = {}]) =>
        inner.call(this, omitCopiedFlags(fields, row), options),
      )
    }
  })

  for (const method of ['destroy', 'restore'] as const) {
    wrap(model, method, (inner) => {
      return async function (this: ModelClass, options) {
        return inCallLanguage(this, options, () => inner.call(this, options))
      }
    })
  }

  wrap(model, 'update', (inner) => {
    return function (this: ModelClass, values, options) {
      return withRows(this, [values ?? {}], 'where', options, ([given = {}]) => {
        const row = addBareNames(fields, runSetters(this, fields, given, options))
        return inner.call(
          this,
          row,
          withExpanded(fields, options, 'fields', (name) => name in row),
        )
      })
    }
  })

  wrap(model, 'upsert', (inner) => {
    return function (this: ModelClass, values, options) {
      return withRows(this, [values], 'keys', options, ([row = values]) => {
        const given = options?.fields ? runSetters(this, fields, row) : {}
        return inner.call(
          this,
          row,
          withExpanded(fields, options, 'fields', (name) => name in given),
        )
      })
    }
  })

  wrap(model, 'bulkCreate', (inner) => {
    return function (this: ModelClass, records, options) {
      return withRows(this, records, options?.updateOnDuplicate ? 'keys' : 'new', options, async (rows) => {
        const created = await inner.call(
          this,
          rows,
          withExpanded(fields, prepareUpserts(fields, rows, options), 'fields'),
        )
        completeBulkRecords(fields, created, options)
        return created
      })
    }
  })

  wrap(model, 'increment', (inner) => {
    return async function (this: ModelClass, amounts, options) {
      const toExactName = (name: string): string => {
        const { field, language } = fields.find(name) ?? fields.findColumn(name) ?? {}
        return field
          ? field.attribute(language ?? getWrittenLanguage(field, getLanguageContext(options)))
          : name
      }
      const renamed = isPlainObject(amounts)
        ? Object.fromEntries(Object.entries(amounts).map(([name, amount]) => [toExactName(name), amount]))
        : [amounts as string | string[]].flat().map(toExactName)
      return inner.call(this, renamed, options)
    }
  })

  wrap(model, 'runHooks', (inner) => {
    return function (this: ModelClass, name, ...given) {
      const run = (): Promise<unknown> => inner.call(this, name, ...given)
      if (name === 'afterBulkCreate')
        completeBulkRecords(fields, given[0] as Instance[], given[1] as CallOptions)
      if (name === 'validationFailed') withBareNames(given[2], fields)
      if (name !== 'beforeBulkUpdate' && name !== 'afterBulkUpdate') return run()
      return withBareAttributes(fields, given[0] as CallOptions, run)
    }
  })
}

function completeBulkRecords(
  fields: ModelFields,
  records: readonly Instance[],
  options: CallOptions = {},
): void {
  const mayExist = options.updateOnDuplicate ?? options.ignoreDuplicates
  for (const record of records) {
    Object.assign(record.dataValues, typeValues(fields, record.dataValues))
    if (mayExist) partialRecords.add(record)
    if (mayExist) exposeBareNames(fields, record)
    else completeNewRecord(fields, record)
  }
}

/** `Model.update` writes only the keys that it is given, so a setter of the bare name has to run before it. */
function runSetters(model: ModelClass, fields: ModelFields, given: Row, options: CallOptions = {}): Row {
  // Like Sequelize, this runs an attribute's setter only as part of validation.
  const values = expandValues(fields, given, {
    skipSetters: options.validate === false && !fields.all.some((field) => field.options.set),
  })
  const names = Object.keys(values).filter((name) => fields.bare(name))
  if (names.length === 0) return values
  const record = model.build({})
  record.dataValues = omitBareNames(fields, values)
  for (const name of names) record.set(name, values[name])
  const isKept = (name: string): boolean =>
    options.sideEffects !== false || name in values || !!fields.find(name)
  return Object.fromEntries(
    Object.entries(omitBareNames(fields, record.dataValues)).filter(([name]) => isKept(name)),
  )
}

/** Shows the hooks of `Model.update` the bare names in `attributes`, and writes what they assign to them. */
async function withBareAttributes(
  fields: ModelFields,
  options: CallOptions,
  runHooks: () => Promise<unknown>,
): Promise<void> {
  const before = options.attributes as Row
  const shown = new Map(fields.all.map((field) => [field, field.shownValue(before)]))
  for (const [field, value] of shown) if (value !== undefined) before[field.name] = value
  await runHooks()

  const after = options.attributes as Row
  for (const [field, value] of shown) {
    const assigned = after[field.name]
    delete after[field.name]
    if (isDeepStrictEqual(assigned, value)) continue
    if (assigned === undefined) for (const name of field.attributes) delete after[name]
    else Object.assign(after, cleanValues(field, assigned))
  }
  options.fields &&= expandNames(fields, options.fields, (name) => name in after)
}

function prepareUpserts(
  fields: ModelFields,
  rows: Row[],
  given: CallOptions | undefined,
): CallOptions | undefined {
  if (!given?.updateOnDuplicate) return given
  const names = rows.map((row) => Object.keys(expandValues(fields, row, { skipSetters: true })))
  const options = { ...given, [GIVEN_ATTRIBUTES]: names }

  // Sequelize meets a model's unique keys in place of its primary key. Rows that all bring their primary key mean
  // that one, if the alternative is a translated key.
  const [primaryKey = [], ...others] = listUniqueKeys(fields.model)
  const isTranslatedKey = others.some((key) => key.some((name) => fields.find(name)))
  const hasKeys = rows.every((row) => primaryKey.every((name) => !isMissing(row[name])))
  return isTranslatedKey && hasKeys ? { conflictAttributes: primaryKey, ...options } : options
}
