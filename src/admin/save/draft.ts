/** A record with a form's changes put in, and what is wrong with them so far. */
import type { ParamsType, PropertyErrors } from 'adminjs'

import { isMissing } from '../../field/missing.js'
import type { Problem } from '../../field/problem.js'
import { parseValue } from '../../field/value-type.js'
import type { CallOptions, Instance } from '../../sequelize/internals.js'
import { attributeType } from '../attribute-type.js'
import type { TranslatedResource } from '../resource.js'
import type { Change } from './changes.js'
import { errorsOf, formError, inputError } from './errors.js'

export class Draft {
  readonly #errors: PropertyErrors = {}

  constructor(
    private readonly resource: TranslatedResource,
    readonly record: Instance,
    /** The values as AdminJS has converted them, which is how an app's own setters know them. */
    private readonly converted: ReadonlyMap<string, unknown>,
    private readonly language: string | undefined,
  ) {}

  refuse(name: string, problem: Problem, options?: object): void {
    this.#errors[name] ??= inputError(name, problem, options)
  }

  set(name: string, { value, bareName }: Change): void {
    const { fields, model } = this.resource
    if (fields.find(name)) return void this.record.set(bareName ?? name, value, { language: this.language })

    const type = attributeType(fields, name)
    const isEmptied = value === '' && type.kind !== 'text'
    if (isEmptied && this.record.isNewRecord) return
    if (isEmptied || isMissing(value)) return void this.record.set(name, isEmptied ? null : value)

    if (model.rawAttributes[name]?.set) this.record.set(name, this.converted.get(name))
    else this.record.set(name, parseValue(type, value).value ?? value)
    const stored = this.record.dataValues[name]
    const { problem } = isMissing(stored) ? {} : parseValue(type, stored)
    if (problem) this.refuse(name, problem)
  }

  /** Writes all or nothing. Every error is reported at once, so that one more try is enough. */
  async save(options: CallOptions = {}): Promise<void> {
    const { record } = this
    const isRefused = Object.keys(this.#errors).length > 0
    const changed = record.isNewRecord ? {} : { fields: (record.changed() || []) as string[] }
    try {
      await (isRefused ? record.validate(changed) : record.save(options))
    } catch (error) {
      throw formError(record.constructor, {
        ...(await errorsOf(error, record.constructor, record)),
        ...this.#errors,
      })
    }
    if (isRefused) throw formError(record.constructor, this.#errors)
  }

  params(): ParamsType {
    return this.record.toJSON() as ParamsType
  }
}
