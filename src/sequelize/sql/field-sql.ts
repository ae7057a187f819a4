/** SQL that is written only when a statement uses it, because its table's alias and its language depend on that. */
import { Utils } from 'sequelize'
import { UsageError } from '../../field/errors.js'
import type { LanguageContext } from '../../field/field.js'
import {
  type ContextOptions,
  getFields,
  getLanguageContext,
  type ModelFields,
  overrideContext,
  type Reference,
  requireFields,
} from '../fields/registry.js'
import { type Scope, type Table, type Target, valueSql } from './scope.js'

abstract class DeferredSql extends Utils.Literal {
  constructor(
    protected readonly fields: ModelFields,
    /** "Model.field", for messages. */
    private readonly place: string,
    /** The include to read from, where the model occurs more than once. */
    private readonly as?: string,
  ) {
    super('')
    // Sequelize reads `val` only in statements without this model. A guess there could match the wrong rows.
    Object.defineProperty(this, 'val', {
      enumerable: false,
      get: () => {
        throw this.#misplaced('It works in queries that select, include or update that model.')
      },
    })
  }

  /** The table that it reads: the current one if that is its model's, or else the only such table. */
  locate(scope: Scope): Table {
    const { as } = this
    if (scope.isInsert) throw this.#misplaced('An INSERT has no row to read.')
    const isOwn = ({ model }: Table): boolean => getFields(model) === this.fields
    if (as === undefined && isOwn(scope.table)) return scope.table

    const tables = scope.tables.filter(
      (each) => isOwn(each) && (as === undefined || each.path.join('.') === as),
    )
    const [table] = tables
    if (!table && scope.outer) return this.locate(scope.outer)
    if (!table) throw this.#misplaced(`Include that model${as ? ` as "${as}"` : ''}.`)
    if (table.path.length === 0 || tables.length === 1) return table
    const choices = tables.map(({ path }) => `{ as: '${path.join('.')}' }`).join(' or ')
    throw new UsageError(this.place, `its model is included more than once. Pass ${choices}.`)
  }

  #misplaced(remedy: string): UsageError {
    return new UsageError(this.place, `this statement cannot read the field. ${remedy}`)
  }
}

/** Any SQL about a row of one model. `render` is given the quoted alias of its table, if that has one. */
export class FieldSql extends DeferredSql {
  constructor(
    fields: ModelFields,
    readonly render: (alias: string | undefined, context: LanguageContext | undefined) => string,
    as?: string,
  ) {
    super(fields, fields.model.name, as)
  }
}

export interface ReferenceOptions extends ContextOptions {
  as?: string | undefined
}

abstract class DeferredReference extends DeferredSql {
  constructor(
    protected readonly reference: Reference,
    protected readonly options: ReferenceOptions,
  ) {
    super(requireFields(reference.field.model), reference.field.place, options.as)
  }

  resolve(scope: Scope): Target {
    return {
      ...this.reference,
      table: this.locate(scope),
      context: overrideContext(scope.context, this.options),
    }
  }
}

/** The value that a name reads. */
export class DeferredValue extends DeferredReference {
  toSql(alias?: string): string {
    const { reference } = this
    const context = overrideContext(getLanguageContext(), this.options)
    return valueSql(reference, context, alias && reference.field.dialect.quote(alias))
  }
}

/** Whether any language of a field meets a condition. */
export class DeferredMatch extends DeferredReference {
  constructor(
    reference: Reference,
    options: ReferenceOptions,
    readonly condition: unknown,
  ) {
    super(reference, options)
  }
}

export { escapeDollars } from '../host/dollars.js'
