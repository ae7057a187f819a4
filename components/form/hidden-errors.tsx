import { type EditPropertyProps, useTranslation } from 'adminjs'
import type { ReactElement } from 'react'

import { toAttribute } from '../../src/language/tag.js'
import { h } from '../jsx.js'
import { Note } from '../section/note.js'
import { Rows } from '../section/rows.js'
import { useRowContext } from '../section/use-row-context.js'
import { getSettings, listFields } from '../settings.js'
import { InputError } from './input-error.js'
import { LanguageInput } from './language-input.js'

/** Shows, at the end of the form, each error that has no place on it. A language also gets its input. */
export default function HiddenErrors({
  resource,
  property,
  record,
  onChange,
}: EditPropertyProps): ReactElement {
  const context = useRowContext(resource)
  const { translateProperty } = useTranslation()
  const onForm: string[] = property.custom.onForm
  const hidden = listFields(resource)
    .filter((field) => !onForm.includes(field.name))
    .flatMap((field) =>
      field.languages.map((language) => ({ field, language, key: toAttribute(field.name, language) })),
    )
    .filter(({ key }) => record.errors?.[key] && !onForm.includes(key))
  const untranslated = Object.entries(record.errors ?? {}).flatMap(([name, error]) => {
    const own = resource.properties[name]
    const { field, value } = getSettings(own)
    return own && !field && !value && !onForm.includes(name) ? { own, error } : []
  })
  return (
    <Rows>
      {hidden.map(({ key, ...target }) => (
        <LanguageInput key={key} {...target} context={context} record={record} onChange={onChange} />
      ))}
      {untranslated.map(({ own, error }) => (
        <Note key={own.propertyPath} style={{ marginBottom: 20 }}>
          <InputError error={error} label={translateProperty(own.label, resource.id)} property={own} />
        </Note>
      ))}
    </Rows>
  )
}
