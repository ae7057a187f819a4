/** A document's column is no attribute: on the way in from the database it is taken apart into languages. */
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import type { DocumentField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'

/** The name under which a query selects a field's whole document. */
export function documentKey(field: DocumentField): string {
  return `${field.name}~`
}

/** `isForeign` is for rows whose query the plugin did not write, which have the column under its own name. */
export function unpackedRow({ documents }: ModelFields, row: Row, isForeign: boolean): Row {
  if (documents.length === 0) return row
  const keys = documents.map((field) => {
    if (documentKey(field) in row) return documentKey(field)
    const hasLanguages = !isForeign || field.languages.some((language) => field.attribute(language) in row)
    return hasLanguages ? undefined : [field.storage.column(), field.name].find((key) => key in row)
  })

  const unpacked: Row = {}
  for (const key in row) {
    const field = documents[keys.indexOf(key)]
    if (!field) {
      unpacked[key] = row[key]
      continue
    }
    const values = field.storage.unpack(row[key])
    for (const language of field.languages) {
      unpacked[field.attribute(language)] = Object.hasOwn(values, language)
        ? scalar(values[language], field)
        : null
    }
  }
  return unpacked
}

/** Other programs may have put anything under a key. It is shown as text, where an editor can mend it. */
function scalar(value: unknown, { type }: DocumentField): unknown {
  if (isMissing(value)) return null
  if (typeof value === 'object') return JSON.stringify(value)
  return type.kind === 'text' || type.kind === 'choice' ? String(value) : value
}
