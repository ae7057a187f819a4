/** Turns a list's filters into conditions. None is dropped: one that cannot be used is refused. */
import { convertFilter } from '@adminjs/sequelize'
import { type ActionContext, type BaseProperty, Filter, type FilterElement } from 'adminjs'
import { Op } from 'sequelize'
import { groupBy } from '../../field/group-by.js'
import { isMissing } from '../../field/missing.js'
import { isPlainObject } from '../../field/row.js'
import { parseValue, type ValueType } from '../../field/value-type.js'
import { exactLanguage } from '../../language/tag.js'
import {
  attributeType,
  MAX_TERM_LENGTH,
  textSearch,
  whereDraft,
  whereStatus,
  withinScope,
} from '../../sequelize/api.js'
import type { TranslatedResource } from '../context.js'
import { FILTER_STATUSES, SEARCH_FILTERS, TRANSLATIONS_PROPERTY } from '../contract.js'
import { getAttribute } from '../compat/params.js'
import { findAttribute } from './name.js'
import { badQuery } from './refusal.js'
import { isTypedFilter } from './typed-filters.js'

const SEARCH_TERM: ValueType = { kind: 'text', maxLength: MAX_TERM_LENGTH }

/** A filter with several values has a path for each: `status.0`, `status.1`. */
const LIST_ITEM = /\.\d+$/

const isSearch = (path: string): boolean => path === SEARCH_FILTERS.active || path === SEARCH_FILTERS.all

export function buildWhere(
  resource: TranslatedResource,
  filter: Filter | undefined,
  context: ActionContext | undefined,
): object {
  const isEmptyInput = (element: FilterElement): boolean =>
    isMissing(element.value) &&
    (element.path === TRANSLATIONS_PROPERTY || isSearch(element.path) || isTypedFilter(context, element))
  const given = Object.values(filter?.filters ?? {}).filter((element) => !isEmptyInput(element))
  const byPath = groupBy(given, ({ path }) => path.replace(LIST_ITEM, ''))

  const conditions: unknown[] = []
  for (const [path, elements] of byPath) {
    const isTyped = elements.every((element) => isTypedFilter(context, element))
    conditions.push(toCondition(resource, path, elements, isTyped))
  }
  return withinScope(resource.model, ...conditions)
}

function toCondition(
  resource: TranslatedResource,
  path: string,
  elements: FilterElement[],
  isTyped: boolean,
): unknown {
  const { fields, model } = resource
  const values = elements.map(({ value }): unknown => value)
  if (path === TRANSLATIONS_PROPERTY)
    return { [Op.and]: values.map((value) => toStatusCondition(resource, value)) }

  if (isSearch(path)) return { [Op.and]: values.map((term) => toSearchCondition(resource, path, term)) }

  const root = findAttribute(fields, getAttribute(path))
  const isInDocument =
    root !== undefined && !fields.find(root) && attributeType(fields, root).kind === 'other'
  const name = isInDocument ? root : findAttribute(fields, path)
  if (name === undefined) throw badQuery('filter', path, { code: 'unknownProperty' })

  // PostgreSQL cannot look for a part of a UUID, so there it is refused below.
  const isPartOfUuid =
    attributeType(fields, name).kind === 'uuid' && model.sequelize.getDialect() !== 'postgres'
  if (isInDocument || isPartOfUuid || !isTyped) {
    const condition = toAdapterCondition(resource, name, elements)
    if (Reflect.ownKeys(condition).length > 0) return condition
  }
  if (elements[0]?.path !== path)
    return { [name]: { [Op.in]: values.map((each) => parse(resource, name, each)) } }
  return toTypedCondition(resource, name, values[0])
}

/** Empty where the adapter would drop the filter, as it does a real boolean or a range of numbers. */
function toAdapterCondition(resource: TranslatedResource, name: string, elements: FilterElement[]): object {
  const property = resource.property(name) as BaseProperty
  const value: unknown = elements[0]?.value
  if (isPlainObject(value) && Object.getOwnPropertySymbols(value).length > 0) return { [name]: value }

  // The adapter fails on the other missing values, or drops them.
  const isUsable = ({ value: each }: { value: unknown }): boolean => {
    // AdminJS leaves an empty object of an operator in a request.
    if (isPlainObject(each)) return Object.keys(each).length > 0
    if (!isMissing(each)) return true
    if (each === undefined) return false
    if (property.type() === 'reference') return each === null
    return (
      property.type() === 'number' || (each === '' && attributeType(resource.fields, name).kind === 'text')
    )
  }
  const filter = new Filter({}, resource)
  for (const element of elements.filter(isUsable)) {
    const path = name + (LIST_ITEM.exec(element.path)?.[0] ?? '')
    filter.filters[element.path] = { ...element, path, property }
  }
  return filter.isVisible() ? convertFilter(filter) : { [resource.primaryKey()]: { [Op.in]: [] } }
}

function toStatusCondition({ fields, languages }: TranslatedResource, value: unknown): unknown {
  const [, name, tag = ''] = /^(\w+):(.*)$/.exec(String(value)) ?? []
  const status = FILTER_STATUSES.find((each) => each === name)
  const language = exactLanguage(tag, languages)
  if (!status || !language) throw badQuery('filter', TRANSLATIONS_PROPERTY, { code: 'notChoice' })
  return status === 'draft' ? whereDraft(fields, language) : whereStatus(fields, [status], [language])
}

/** The search box looks in the text and HTML that the list shows or can be filtered by. */
function toSearchCondition(resource: TranslatedResource, path: string, term: unknown): unknown {
  const decorator = resource.decorate()
  const offered = [...decorator.getListProperties(), ...decorator.getProperties({ where: 'filter' })]
  const names = new Set(
    offered
      .map(({ propertyPath }) => propertyPath)
      .filter((name) => resource.fields.find(name)?.field.isProse),
  )
  if (names.size === 0) throw badQuery('filter', path, { code: 'unknownProperty' })
  const allLanguages = path === SEARCH_FILTERS.all
  return textSearch(resource.publicModel, [...names], String(parse(resource, path, term, SEARCH_TERM)), {
    allLanguages,
  })
}

/** Text is searched whatever its case and accents. */
function toTypedCondition(resource: TranslatedResource, name: string, value: unknown): unknown {
  if (isPlainObject(value) && ('from' in value || 'to' in value)) {
    const bounds = [[Op.gte, value.from] as const, [Op.lte, value.to] as const].filter(
      ([, at]) => !isMissing(at),
    )
    return {
      [Op.and]: bounds.map(([operator, at]) => ({ [name]: { [operator]: parse(resource, name, at) } })),
    }
  }
  const property = resource.decorate().getPropertyByKey(name)
  const isChosen = Boolean(property?.referenceName() ?? property?.availableValues())
  // A translated list or document is searched as the text that it is stored as.
  if (!['text', 'other'].includes(attributeType(resource.fields, name).kind) || isChosen)
    return { [name]: parse(resource, name, value) }
  return textSearch(resource.publicModel, name, String(parse(resource, name, value, SEARCH_TERM)))
}

function parse(
  resource: TranslatedResource,
  name: string,
  given: unknown,
  type: ValueType = attributeType(resource.fields, name),
): unknown {
  // An app can show a TINYINT as a checkbox.
  const isCheckbox =
    type.kind === 'integer' && resource.decorate().getPropertyByKey(name)?.type() === 'boolean'
  const { value, problem } = parseValue(isCheckbox ? { kind: 'boolean' } : type, given)
  if (problem) throw badQuery('filter', name, problem)
  return isCheckbox ? Number(value) : value
}
