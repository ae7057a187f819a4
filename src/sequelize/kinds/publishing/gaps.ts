/** A gap is a published language without its own value in a required field. */
import { Op, Utils } from 'sequelize'
import { isBlank } from '../../../field/missing.js'
import { listNeededToPublish } from '../../../field/publishing.js'
import type { Row } from '../../../field/row.js'
import type { ModelField } from '../../fields/model-field.js'
import type { ModelFields } from '../../fields/registry.js'
import { FieldSql } from '../../sql/field-sql.js'
import { PickedValues } from '../../sql/picked-values.js'

/** A flag and a needed attribute that a statement may leave set and missing. */
export interface Risk {
  language: string
  flag: string
  attribute: string
  /** For a list: its field. Where the primary language's list is empty, there is nothing to translate. */
  list?: ModelField | undefined
}

/** The risks of a statement with these values, by attribute. */
export function listRisks(fields: ModelFields, values: Row): Risk[] {
  const { all, publishing: flags } = fields
  const writes = (name: string, test: (value: unknown) => boolean): boolean => {
    const value = values[name]
    return value instanceof PickedValues ? [...value.byKey.values()].some(test) : test(value)
  }
  return (flags?.languages ?? []).flatMap((language) => {
    const flag = flags?.attribute(language) ?? ''
    if (flag in values && !writes(flag, Boolean)) return []
    return listNeededToPublish(all, language)
      .filter((attribute) => (attribute in values ? writes(attribute, isBlank) : flag in values))
      .map((attribute) => {
        const field = fields.find(attribute)?.field
        const mayBeList = field?.type.kind === 'other' && language !== field.primary
        return { language, flag, attribute, list: mayBeList ? field : undefined }
      })
      .filter((risk) => !hasEmptySource(risk, values))
  })
}

/** Whether these values, by attribute, have an empty list in the primary language of a risk's field. */
export function hasEmptySource({ list }: Risk, values: Row): boolean {
  const source = list && values[list.attribute(list.primary)]
  return Array.isArray(source) && source.length === 0
}

/** Whether SQL computes a value in a way that cannot be known beforehand. */
export function isComputed(value: unknown): value is Utils.SequelizeMethod {
  return value instanceof Utils.SequelizeMethod && !(value instanceof PickedValues)
}

/** The condition on a stored row under which an UPDATE with these values leaves the gap. It is never NULL. */
export function whereGap(
  fields: ModelFields,
  values: Row,
  { language, flag, attribute, list }: Risk,
): object {
  const { dialect, publishing } = fields
  const { [flag]: isSet, [attribute]: text } = values
  const known = new FieldSql(fields, (alias) => {
    const stored = [
      flag in values ? undefined : publishing?.isSetSql(language, alias),
      isSet instanceof PickedValues ? isSet.picksSql(Boolean, alias) : undefined,
      text instanceof PickedValues ? text.picksSql(isBlank, alias) : undefined,
      list && !(list.attribute(list.primary) in values)
        ? dialect.isNotEmptyList(list.storage.value(list.primary, alias), list.type)
        : undefined,
    ]
    return dialect.allOf(stored.filter((sql) => sql !== undefined))
  })
  return {
    [Op.and]: [
      known,
      ...(attribute in values ? [] : [{ [attribute]: null }]),
      ...(isComputed(isSet)
        ? [new Utils.Where(new Utils.Fn('COALESCE', [isSet, false]), { [Op.eq]: true })]
        : []),
    ],
  }
}
