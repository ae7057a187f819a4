/** A record with a form's changes put in, and what is wrong with them so far. */
import { type ParamsType, type PropertyErrors, ValidationError as FormError } from 'adminjs'

import { isBlank, isMissing } from '../../field/missing.js'
import type { Problem } from '../../field/problem.js'
import { parseValue } from '../../field/value-type.js'
import { attributeType } from '../../sequelize/fields/attribute-type.js'
import type { FileField } from '../../sequelize/kinds/file/file-field.js'
import { requireFileField } from '../../sequelize/kinds/file/registry.js'
import type { Instance } from '../../sequelize/records.js'
import type { TranslatedResource } from '../resource.js'
import type { Change } from './changes.js'
import { errorsOf, formError, inputError } from './errors.js'
import type { Plan } from './plan.js'

export class Draft {
  readonly #errors: PropertyErrors = {}

  constructor(
    private readonly resource: TranslatedResource,
    readonly record: Instance,
    private readonly plan: Plan,
  ) {}

  refuse(name: string, problem: Problem, options?: object): void {
    this.#errors[name] ??= inputError(name, problem, options)
  }

  set(name: string, { value, bareName }: Change): void {
    const { fields, model } = this.resource
    const { field, language } = fields.find(name) ?? {}
    if (field?.kind?.name === 'file' && language && !isBlank(value)) {
      return this.#attach(requireFileField(model, field.name), language, value)
    }
    const { writer } = this.plan
    if (field)
      return void this.record.set(
        bareName ?? name,
        value,
        writer?.isDefault ? {} : { language: writer?.language },
      )

    const type = attributeType(fields, name)
    const isEmptied = value === '' && type.kind !== 'text'
    if (isEmptied && this.record.isNewRecord) return
    if (isEmptied || isMissing(value)) return void this.record.set(name, isEmptied ? null : value)

    if (model.rawAttributes[name]?.set) this.record.set(name, this.plan.converted.get(name))
    else this.record.set(name, parseValue(type, value).value ?? value)
    const stored = this.record.dataValues[name]
    const { problem } = isMissing(stored) ? {} : parseValue(type, stored)
    if (problem) this.refuse(name, problem)
  }

  #attach(files: FileField, language: string, value: unknown): void {
    const file = this.plan.submission?.uploads.fileFor(value)
    const problem = files.problemWith(file)
    if (problem) this.refuse(files.field.attribute(language), problem)
    else if (file) files.attach(this.record, language, file)
  }

  /** Every error is reported at once, so that one more try is enough. */
  async throwIfRefused(): Promise<void> {
    const { record } = this
    // A setter of the app's can reach languages that the request never named.
    for (const name of this.plan.locked) if (record.changed(name)) this.refuse(name, { code: 'readOnly' })
    if (Object.keys(this.#errors).length === 0) return
    await record.validate(record.isNewRecord ? {} : { fields: (record.changed() || []) as string[] })
    throw formError(record.constructor, this.#errors)
  }

  async explain(error: unknown): Promise<unknown> {
    const { record } = this
    if (error instanceof FormError) return error
    return formError(record.constructor, {
      ...(await errorsOf(error, record.constructor, record)),
      ...this.#errors,
    })
  }

  params(): ParamsType {
    return this.record.toJSON() as ParamsType
  }
}
