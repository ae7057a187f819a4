/** AdminJS's flat params (`meta.size`) as values by attribute. */
import { flat } from 'adminjs'

import type { Row } from '../../field/row.js'

export function byAttribute(params: Row): Map<string, unknown> {
  const values = new Map<string, unknown>()
  const nested = new Map<string, Row>()
  for (const [key, value] of Object.entries(params)) {
    const [name = ''] = key.split('.', 1)
    if (name !== key) nested.set(name, Object.assign(nested.get(name) ?? {}, { [key]: value }))
    else if (value !== undefined) values.set(name, value)
  }
  for (const [name, parts] of nested) values.set(name, flat.unflatten<Row, Row>(parts)[name])
  return values
}
