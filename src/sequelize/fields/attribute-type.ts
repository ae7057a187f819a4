import type { ValueType } from '../../field/value-type.js'
import type { ModelFields } from './registry.js'
import { toValueType } from '../dialect/value-type.js'

/** What the values of any attribute can be, be it a bare name, a language or an untranslated one. */
export function attributeType(fields: ModelFields, name: string): ValueType {
  const { field, language } = fields.find(name) ?? {}
  if (field) return language === undefined ? field.type : field.getType(language)
  const definition = fields.model.rawAttributes[name]
  return definition ? toValueType(definition.type, fields.dialect) : { kind: 'other' }
}
