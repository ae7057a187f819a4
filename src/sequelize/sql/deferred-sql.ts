/** SQL that users hold on to. It gets its language and its table from each statement that it is used in. */
import { Utils } from 'sequelize'

import { UsageError } from '../../field/errors.js'
import type { LanguageContext } from '../../field/field.js'
import type { ModelClass } from '../host/types.js'
import { getFields, getLanguageContext, type Reference } from '../fields/registry.js'
import { aliasOf, type QueryContext, type Target, valueSql } from './context.js'

export interface DeferredOptions {
  language?: string | undefined
  fallback?: boolean | undefined
  as?: string | undefined
}

export abstract class DeferredSql extends Utils.Literal {
  constructor(
    readonly reference: Reference,
    readonly options: DeferredOptions,
  ) {
    super('')
    // Sequelize reads this only where no rewriting took place, and there any guess could find wrong rows.
    Object.defineProperty(this, 'val', {
      enumerable: false,
      get: () => {
        throw this.#misplaced('It works in queries that select, include or update that model.')
      },
    })
  }

  /** What it reads in this part of a query. Undefined while that depends on includes that are not known yet. */
  locate(context: QueryContext): (Target & { path: string[] }) | undefined {
    const { reference, options } = this
    const isOwn = (model: ModelClass): boolean => getFields(model)?.all.includes(reference.field) ?? false
    const read = { ...reference, reader: this.readerWithin(context.reader) }
    if (options.as === undefined && isOwn(context.model)) {
      return { ...read, model: context.model, alias: context.alias, isLocal: true, path: [] }
    }
    if (!context.joins) return undefined

    const candidates = context.joins.tables.filter(
      ({ model, path }) => isOwn(model) && (options.as === undefined || path.join('.') === options.as),
    )
    const [table] = candidates
    if (!table) throw this.#misplaced(`Include that model${options.as ? ` as "${options.as}"` : ''}.`)
    const { model, path } = table
    if (path.length > 0 && candidates.length > 1) {
      const choices = candidates.map((each) => `{ as: '${each.path.join('.')}' }`).join(' or ')
      throw new UsageError(reference.field.place, `its model is included more than once. Pass ${choices}.`)
    }
    const alias = aliasOf(model, path.length > 0 ? path : [model.name])
    return { ...read, model, alias, isLocal: false, path }
  }

  protected readerWithin(outer: LanguageContext | undefined): LanguageContext {
    const { language, fallback = outer?.fallback } = this.options
    return language === undefined ? { ...outer, fallback } : { language, fallback }
  }

  #misplaced(remedy: string): UsageError {
    return new UsageError(this.reference.field.place, `this statement cannot read the field. ${remedy}`)
  }
}

/** What a name reads. */
export class DeferredValue extends DeferredSql {
  toSql(alias?: string): string {
    const { reference } = this
    return valueSql(
      reference,
      this.readerWithin(getLanguageContext()),
      alias && reference.field.dialect.quote(alias),
    )
  }
}

/** Whether any language of a field passes a test. */
export class DeferredMatch extends DeferredSql {
  constructor(
    reference: Reference,
    options: DeferredOptions,
    readonly test: unknown,
  ) {
    super(reference, options)
  }
}
