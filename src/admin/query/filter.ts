/** Turns the list's filters into conditions. Text is searched whatever its case and accents. */
import { convertFilter } from '@adminjs/sequelize'
import { Filter, type FilterElement } from 'adminjs'
import { literal, Op } from 'sequelize'

import { isMissing } from '../../field/missing.js'
import { isPlainObject } from '../../field/row.js'
import { parseValue, type ValueType } from '../../field/value-type.js'
import { activeScope } from '../../language/active.js'
import { fold } from '../../language/search.js'
import { exactLanguage } from '../../language/tag.js'
import { attributeType } from '../../sequelize/fields/attribute-type.js'
import { withinScope } from '../../sequelize/sql/model-scope.js'
import { valueSql } from '../../sequelize/sql/scope.js'
import { missingIn, outdatedIn } from '../../workflow/status.js'
import { MISSING_FILTER_PREFIX, OUTDATED_FILTER_PREFIX, TRANSLATIONS_PROPERTY } from '../feature/contract.js'
import type { TranslatedResource } from '../resource.js'
import { storedAttribute } from './name.js'
import { badQuery } from './refusal.js'

/** Each letter of a term can become a class of fifty in a pattern, and databases limit patterns. */
const SEARCH_TERM: ValueType = { kind: 'text', maxLength: 200 }

/** A filter with several values has a path for each: `status.0`, `status.1`. */
const LIST_ITEM = /\.\d+$/

const STATUSES = [
  [MISSING_FILTER_PREFIX, missingIn],
  [OUTDATED_FILTER_PREFIX, outdatedIn],
] as const

export async function conditionsOf(
  resource: TranslatedResource,
  filter: Filter | undefined,
): Promise<object> {
  const conditions: unknown[] = []
  const lists = new Map<string, unknown[]>()
  const adapters = new Filter({}, resource)

  for (const element of Object.values(filter?.filters ?? {})) {
    const { path, value } = element
    if (isMissing(value)) continue
    const listed = path.replace(LIST_ITEM, '')
    const name = storedAttribute(resource.fields, listed)

    if (path === TRANSLATIONS_PROPERTY) conditions.push(statusCondition(resource, String(value)))
    else if (isLeftToAdapter(resource, element)) adapters.filters[path] = element
    else if (name === undefined) throw badQuery('filter', path, { code: 'unknownProperty' })
    else if (listed === path) conditions.push(await conditionOn(resource, name, value))
    else lists.set(name, [...(lists.get(name) ?? []), typed(resource, name, value)])
  }
  const choices = [...lists].map(([name, values]) => ({ [name]: { [Op.in]: values } }))
  return withinScope(resource.model, ...conditions, ...choices, convertFilter(adapters))
}

/** Untranslated arrays, JSON and the like. */
function isLeftToAdapter({ fields }: TranslatedResource, { path }: FilterElement): boolean {
  const name = storedAttribute(fields, path.split('.')[0] ?? '')
  return name !== undefined && !fields.find(name) && attributeType(fields, name).kind === 'other'
}

function statusCondition({ fields, languages }: TranslatedResource, value: string): unknown {
  const [prefix = '', condition] = STATUSES.find(([start]) => value.startsWith(start)) ?? []
  const language = exactLanguage(value.slice(prefix.length), languages)
  if (!condition || !language) throw badQuery('filter', TRANSLATIONS_PROPERTY, { code: 'notChoice' })
  return condition(fields, language)
}

async function conditionOn(resource: TranslatedResource, name: string, value: unknown): Promise<unknown> {
  if (isPlainObject(value)) {
    const bounds = [[Op.gte, value.from] as const, [Op.lte, value.to] as const].filter(
      ([, at]) => !isMissing(at),
    )
    return {
      [Op.and]: bounds.map(([operator, at]) => ({ [name]: { [operator]: typed(resource, name, at) } })),
    }
  }
  const property = resource.decorate().getPropertyByKey(name)
  const isChosen = Boolean(property?.referenceName() ?? property?.availableValues())
  if (attributeType(resource.fields, name).kind === 'text' && !isChosen) return search(resource, name, value)
  return { [name]: typed(resource, name, value) }
}

async function search({ fields, model }: TranslatedResource, name: string, value: unknown): Promise<unknown> {
  const term = fold(String(parsed(name, SEARCH_TERM, value)).trim())
  if (term === '') return {}
  await fields.dialect.identifyServer({})
  const alias = fields.dialect.quote(model.name)
  const reference = fields.find(name)
  const text = reference
    ? valueSql(reference, activeScope(), alias)
    : fields.dialect.column(model.rawAttributes[name]?.field ?? name, alias)
  return literal(await fields.dialect.lists.contains(text, term, {}))
}

function typed({ fields }: TranslatedResource, name: string, value: unknown): unknown {
  return parsed(name, attributeType(fields, name), value)
}

function parsed(name: string, type: ValueType, given: unknown): unknown {
  const { value, problem } = parseValue(type, given)
  if (problem) throw badQuery('filter', name, problem)
  return value
}
