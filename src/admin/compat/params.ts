/** AdminJS's params are flat: the attribute `meta` may come as `meta.size` and `meta.tags.0`. */
import { flat } from 'adminjs'

import { isPlainObject, type Row } from '../../field/row.js'

/** The attribute that a param belongs to. */
export function getAttribute(key: string): string {
  return key.split('.', 1)[0] ?? ''
}

export function pickParams(params: Row, isWanted: (attribute: string) => boolean): Row {
  return Object.fromEntries(Object.entries(params).filter(([key]) => isWanted(getAttribute(key))))
}

/** The params with those of some attributes taken from `source` instead. */
export function replaceParams(params: Row, attributes: ReadonlySet<string>, source: Row): Row {
  return {
    ...pickParams(params, (name) => !attributes.has(name)),
    ...pickParams(source, (name) => attributes.has(name)),
  }
}

/** Params as a hook would get them if a browser had been given them and had posted them back. */
export function toPosted(params: Row): Row {
  const convert = (key: string, value: unknown): unknown => {
    if (value instanceof Date) return value.toJSON()
    if (Buffer.isBuffer(value)) return {}
    const isKept = typeof value === 'object' || (typeof value === 'boolean' && !key.includes('.'))
    return isKept || value === undefined ? value : String(value)
  }
  return Object.fromEntries(Object.entries(params).map(([key, value]) => [key, convert(key, value)]))
}

/** A copy that later changes to the original do not reach. */
export function copyValue<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyValue) as Value
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyValue(part)])) as Value
}

/** Whole values by attribute. */
export function groupParams(params: Row): Map<string, unknown> {
  const values = new Map<string, unknown>()
  const nested = new Map<string, Row>()
  for (const [key, value] of Object.entries(params)) {
    const name = getAttribute(key)
    if (name !== key) nested.set(name, Object.assign(nested.get(name) ?? {}, { [key]: value }))
    else if (value !== undefined) values.set(name, value)
  }
  for (const [name, parts] of nested) values.set(name, flat.unflatten<Row, Row>(parts)[name])
  return values
}
