/** A record with a write's changes put in, and what is wrong with them so far. */
import { flat, type PropertyErrors, ValidationError as FormError } from 'adminjs'

import { withPlainLineEnds } from '../../field/line-ends.js'
import { isBlank, isMissing } from '../../field/missing.js'
import type { Problem } from '../../field/problem.js'
import { isPlainObject, type Row } from '../../field/row.js'
import { parseValue } from '../../field/value-type.js'
import {
  attributeType,
  type FileField,
  type Instance,
  requireFileField,
  setAttribute,
} from '../../sequelize/api.js'
import type { TranslatedResource } from '../context.js'
import { inputError } from '../merge/input-error.js'
import { pickParams } from '../compat/params.js'
import type { AttributeChange } from './changes.js'
import { formError, toInputErrors } from './errors.js'
import type { Plan } from './plan.js'

export class PendingSave {
  readonly errors: PropertyErrors = {}

  constructor(
    private readonly resource: TranslatedResource,
    readonly record: Instance,
    private readonly plan: Plan,
  ) {}

  refuse(name: string, problem: Problem): void {
    this.errors[name] ??= inputError(name, problem)
  }

  set(name: string, { value: given, bareName, isEdited }: AttributeChange): void {
    const { fields, model } = this.resource
    const { field, language } = fields.find(name) ?? {}
    const value = typeof given === 'string' ? withPlainLineEnds(given) : given
    if (field?.holdsFiles && language && !isBlank(value)) {
      this.#attach(requireFileField(model, field.name), language, value)
    } else if (field) {
      const { writer } = this.plan
      this.record.set(
        bareName ?? name,
        value,
        writer?.isDefault ? {} : { language: writer?.writtenAs ?? writer?.language },
      )
    } else if (isEdited) this.#setInput(name, value)
    else this.#setLikeAdapter(name)
  }

  /** What an editor typed is checked against its column, so that a mistake is an error on its own input. */
  #setInput(name: string, value: unknown): void {
    const { record } = this
    const type = attributeType(this.resource.fields, name)
    if (value === '' && type.kind !== 'text')
      return record.isNewRecord ? undefined : setAttribute(record, name, null)

    if (type.kind === 'other' || record.constructor.rawAttributes[name]?.set) this.#setLikeAdapter(name)
    // An app can show a TINYINT as a checkbox.
    else if (type.kind === 'integer' && typeof value === 'boolean') setAttribute(record, name, Number(value))
    else setAttribute(record, name, isMissing(value) ? value : (parseValue(type, value).value ?? value))

    const stored = record.dataValues[name]
    const isChecked =
      !isMissing(stored) && (typeof value !== 'object' || isPlainObject(value) || Array.isArray(value))
    const { problem } = isChecked ? parseValue(type, stored) : {}
    if (problem) this.refuse(name, problem)
  }

  #setLikeAdapter(name: string): void {
    const params = this.resource.parseParams(pickParams(this.plan.params, (each) => each === name))
    const value = flat.unflatten<Row, Row>(params)[name]
    if (value !== undefined) setAttribute(this.record, name, value)
  }

  #attach(files: FileField, language: string, token: unknown): void {
    const file = this.plan.uploads?.get(token)
    const problem = files.problemWith(file)
    if (problem) this.refuse(files.field.attribute(language), problem)
    else if (file) files.attach(this.record, language, file)
  }

  /** Every error is reported at once, so that one more try is enough. */
  async throwIfRefused(): Promise<void> {
    const { record } = this
    // A setter of the app's can reach languages that the request never named.
    for (const name of this.plan.locked) if (record.changed(name)) this.refuse(name, { code: 'readOnly' })
    if (Object.keys(this.errors).length === 0) return
    await record.validate(record.isNewRecord ? {} : { fields: (record.changed() || []) as string[] })
    throw formError(record.constructor, this.errors)
  }

  /** Whatever stopped the write, as errors on the form's inputs. */
  async explain(error: unknown): Promise<unknown> {
    const { record } = this
    if (error instanceof FormError) return error
    return formError(record.constructor, {
      ...(await toInputErrors(error, record.constructor, record)),
      ...this.errors,
    })
  }
}
