/** A document's column is no attribute. On the way in from the database, it is taken apart into languages. */
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import type { DocumentField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'
import { getDocumentKey } from '../sql/select-list.js'

/**
 * Changes and returns the row, which is Sequelize's own copy when it builds a record.
 * `isForeign` is for the rows of a hand-written query, which have a document under its column's name.
 */
export function unpackDocuments({ documents }: ModelFields, row: Row, isForeign: boolean): Row {
  for (const field of documents) {
    let key: string | undefined = getDocumentKey(field)
    if (!(key in row)) {
      const isCandidate = isForeign && !field.attributes.some((name) => name in row)
      key = isCandidate ? [field.storage.column(), field.name].find((name) => name in row) : undefined
    }
    if (key === undefined) continue
    const values = field.storage.unpack(row[key])
    // Text that is no document was given to `build` by the app.
    if (!values && key === field.name && !isMissing(row[key])) continue
    if (isForeign) delete row[key]
    for (const language of field.languages) {
      row[field.attribute(language)] =
        values && Object.hasOwn(values, language) ? toScalar(values[language], field) : null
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
