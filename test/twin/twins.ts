// Runs one operation on stock Sequelize and on the same models with `translated()`, and compares the outcomes.
import { enableTranslations, translated, withLanguage } from 'adminjs-translated-fields/sequelize'
import { BaseError, Model, Sequelize, Utils } from 'sequelize'
import { afterAll, describe, expect, it } from 'vitest'
import { createDatabase, dialects, listStorages } from '../support/backends.js'
import { intended } from './differences.js'
import { fillOtherLanguages, listChangedTexts } from './other-languages.js'

/** In which language an app stores its rows, in which it then runs, and which others have texts that it never reads. */
export const MODES = {
  primary: { stored: 'en', active: 'en', others: ['de', 'fr'] },
  'another language': { stored: 'de', active: 'de', others: ['fr'] },
  fallback: { stored: 'en', active: 'de', others: ['fr'] },
}

const SUFFIX = /_(en|de|fr)\b/g
const isLanguageName = (name) => typeof name === 'string' && /_(en|de|fr)$/.test(name)

/** Plain data to compare, without what the published list names as different. */
export function observe(value) {
  if (value instanceof Model) {
    const { dataValues, isNewRecord } = value
    const changed = observe(value.changed() || []).sort()
    const previous = Object.fromEntries(changed.map((name) => [name, value.previous(name)]))
    return observe({ json: value.toJSON(), dataValues: { ...dataValues }, changed, previous, isNewRecord })
  }
  if (value instanceof Error) return observeError(value)
  if (value instanceof Date || (typeof value === 'string' && /^\d{4}-\d\d-\d\d \d/.test(value)))
    return 'a date'
  if (value instanceof Utils.SequelizeMethod) return value.constructor.name
  if (Array.isArray(value)) {
    return value.filter((item) => !intended('Language attributes', isLanguageName(item))).map(observe)
  }
  if (typeof value !== 'object' || value === null) return value
  const keys = Reflect.ownKeys(value).filter((key) => !intended('Language attributes', isLanguageName(key)))
  return Object.fromEntries(keys.map((key) => [String(key), observe(value[key])]))
}

function observeError(error) {
  const withoutLanguage = (text) => intended('Error paths', text?.replace(SUFFIX, ''))
  if (error.name === 'AggregateError')
    return {
      error: error.name,
      errors: error.errors.map((each) => JSON.stringify(observeError(each.errors))).sort(),
    }
  // A database words its own message, and quotes the SQL in it.
  if (error instanceof BaseError && error.parent) return { error: error.name }
  const items = error.errors?.map(({ path, type, validatorKey, message }) =>
    [path, type, validatorKey, message].map(withoutLanguage).join(' | '),
  )
  return items ? { error: error.name, items: items.sort() } : { error: error.name, message: error.message }
}

/** `translated()` as an app would call it whose texts are all in one language. */
function translateInto(language) {
  if (language === 'en') return translated
  return (attribute) => {
    const { allowNull, defaultValue } = attribute
    const required = allowNull === false && defaultValue !== '' && { required: [language] }
    const perLanguage = { en: { defaultValue: undefined }, [language]: { defaultValue } }
    return translated(attribute, { ...required, ...(defaultValue !== undefined && { perLanguage }) })
  }
}

/** One side of the comparison: an app's models on a database of their own. */
class App {
  #isDirty = true
  #isCreated = false
  #seededRows
  #otherTexts = []

  static async start(schema, dialect, storage, mode) {
    const app = new App()
    app.schema = schema
    app.mode = mode
    app.database = await createDatabase(dialect)
    const logging = (sql) => (app.#isDirty ||= !/\): (SELECT|PRAGMA)/.test(sql))
    app.sequelize = new Sequelize(app.database.url, { logging, ...schema.options })
    if (dialect === 'sqlite') await app.sequelize.query('PRAGMA synchronous = OFF')
    if (storage) enableTranslations(app.sequelize, { languages: ['en', 'de', 'fr'], storage })
    const wrap = storage ? translateInto(mode.stored) : (attribute) => attribute
    app.calls = []
    await schema.prepare?.(app.sequelize)
    schema.define(app.sequelize, wrap, (...call) => void app.calls.push(observe(call)))
    return app
  }

  async #reset() {
    const { sequelize } = this
    const models = Object.values(sequelize.models)
    const tables = models.map((model) =>
      sequelize.getQueryInterface().queryGenerator.quoteTable(model.getTableName()),
    )
    if (!this.#isCreated) await sequelize.sync()
    else if (sequelize.getDialect() === 'postgres')
      await sequelize.query(`TRUNCATE ${tables} RESTART IDENTITY`)
    else if (sequelize.getDialect() === 'sqlite') {
      for (const table of [...tables.toReversed(), 'sqlite_sequence'])
        await sequelize.query(`DELETE FROM ${table}`)
    } else {
      await sequelize.transaction(async (transaction) => {
        const statements = tables.map((table) => `TRUNCATE ${table}`)
        for (const sql of ['SET foreign_key_checks = 0', ...statements, 'SET foreign_key_checks = 1']) {
          await sequelize.query(sql, { transaction })
        }
      })
    }
    this.#isCreated = true
    await withLanguage(this.mode.stored, async () => this.schema.seed?.(sequelize.models))
    this.#otherTexts = await fillOtherLanguages(models, this.mode)
    this.#seededRows = await this.#readRows()
    this.#isDirty = false
  }

  #readRows() {
    return withLanguage(this.mode.active, async () => {
      const rows = {}
      for (const model of Object.values(this.sequelize.models)) {
        const records = await model.unscoped().findAll({ paranoid: false, hooks: false })
        rows[model.name] = records
          .map((record) => JSON.stringify(observe(record.dataValues), sortKeys))
          .sort()
      }
      return rows
    })
  }

  /** What an operation returns or throws, what the hooks saw, and the rows that it leaves. */
  async run(operation) {
    if (this.#isDirty) await this.#reset()
    const { sequelize } = this
    return withLanguage(this.mode.active, async () => {
      this.calls = []
      let outcome
      let error
      try {
        outcome = observe(await operation({ ...sequelize.models, sequelize }))
      } catch (thrown) {
        error = thrown
        outcome = { thrown: observe(thrown) }
      }
      const calls = this.calls.splice(0)
      const rows = this.#isDirty ? await this.#readRows() : this.#seededRows
      const changedTexts = this.#isDirty ? await listChangedTexts(this.#otherTexts) : []
      return { result: { outcome, calls, rows, changedTexts }, error }
    })
  }

  async stop() {
    await this.sequelize.close()
    await this.database.drop()
  }
}

function sortKeys(_key, value) {
  const isObject = typeof value === 'object' && value && !Array.isArray(value)
  return isObject ? Object.fromEntries(Object.entries(value).sort()) : value
}

/**
 * Compares each operation on every database, storage and mode. An operation must succeed on stock Sequelize,
 * unless its name begins with "refuses": otherwise a misspelled one would pass by failing twice.
 * One that is not `{ on: dialects }` runs everywhere. One with `gives` is an intended difference: the twin has to
 * give that outcome, and stock Sequelize another.
 */
export function describeTwins(title, schema, operations, { modes = ['primary', 'another language'] } = {}) {
  for (const dialect of dialects.filter((each) => schema.dialects?.includes(each) ?? true)) {
    describe(`${title} on ${dialect}`, () => {
      let stock
      const expected = new Map()
      afterAll(async () => (await stock)?.stop())

      for (const storage of listStorages(dialect).filter((each) => schema.storages?.includes(each) ?? true)) {
        describe.each(modes)(`${storage}, %s`, (mode) => {
          let twin
          afterAll(async () => (await twin)?.stop())

          for (const [name, entry] of Object.entries(operations)) {
            const { run = entry, on = dialects, gives } = entry
            if (!on.includes(dialect)) continue
            it(name, async () => {
              stock ??= App.start(schema, dialect, undefined, MODES.primary)
              twin ??= App.start(schema, dialect, storage, MODES[mode])
              if (!expected.has(name)) expected.set(name, await (await stock).run(run))
              const { result, error } = expected.get(name)
              const actual = await (await twin).run(run)
              if ('gives' in entry) {
                expect(actual.result.outcome).toEqual(
                  typeof gives === 'function' ? gives({ dialect, storage }) : gives,
                )
                expect(result.outcome).not.toEqual(actual.result.outcome)
                return expect(error).toBeUndefined()
              }
              if (!name.startsWith('refuses'))
                expect(error && `${error.message} ${error.stack}`).toBeUndefined()
              else expect(error).toBeDefined()
              expect(
                actual.result,
                actual.error && `${actual.error.message} ${actual.error.sql ?? ''}`,
              ).toEqual(result)
            })
          }
        })
      }
    })
  }
}

/** The outcome of one step among several, whether it returns or throws. */
export async function attempt(step) {
  try {
    return observe(await step())
  } catch (error) {
    return { thrown: observe(error) }
  }
}
