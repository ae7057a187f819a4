/** A document's column is no attribute. On the way in from the database, it is taken apart into languages. */
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import type { DocumentField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'

/**
 * A copy of the row with each document's languages.
 * `isForeign` is for the rows of a hand-written query, which have a document under its column's name.
 */
export function unpackDocuments({ documents }: ModelFields, given: Row, isForeign: boolean): Row {
  // Adding keys to the result of a spread would be several times slower.
  const row: Row = {}
  for (const name in given) row[name] = given[name]

  for (const field of documents) {
    let key: string | undefined = field.documentKey
    if (!(key in row)) {
      const isCandidate = isForeign && !field.attributes.some((name) => name in row)
      key = isCandidate ? [field.storage.column(), field.name].find((name) => name in row) : undefined
    }
    if (key === undefined) continue
    const values = field.storage.unpack(row[key])
    // Text that is no document was given to `build` by the app.
    if (!values && key === field.name && !isMissing(row[key])) continue
    if (isForeign) delete row[key]
    const { languages, attributes } = field
    for (const [at, language] of languages.entries()) {
      const isStored = values !== undefined && Object.hasOwn(values, language)
      row[attributes[at] ?? ''] = isStored ? toScalar(values[language], field) : null
    }
  }
  return row
}

/** Other programs may have put anything under a key. It is shown as text, where an editor can fix it. */
function toScalar(value: unknown, { type }: DocumentField): unknown {
  if (isMissing(value)) return null
  if (typeof value === 'object') return JSON.stringify(value)
  return type.kind === 'text' || type.kind === 'choice' ? String(value) : value
}
