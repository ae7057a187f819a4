import { type EditPropertyProps, useTranslation } from 'adminjs'
import { type ReactElement, useRef } from 'react'

import { toAttribute } from '../../src/language/tag.js'
import { h } from '../jsx.js'
import { Note } from '../section/note.js'
import { Rows } from '../section/rows.js'
import { useRowContext } from '../section/use-row-context.js'
import { getSettings, listFields } from '../settings.js'
import { ErrorSummary } from './error-summary.js'
import { InputError } from './input-error.js'
import { LanguageInput } from './language-input.js'
import { useFormGuard } from './use-form-guard.js'

/**
 * The end of every form. It guards the saves, shows each error that has no place on the form, and sums all of them up.
 * A language also gets its input.
 */
export default function HiddenErrors({
  resource,
  property,
  record: given,
  onChange,
}: EditPropertyProps): ReactElement {
  const context = useRowContext(resource)
  const { translateProperty } = useTranslation()
  const end = useRef<HTMLDivElement>(null)
  const refusal = useFormGuard(end, { record: given, onChange }, context)
  const record = context.form.guard.keepTyping?.(given) ?? given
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
    <Rows ref={end}>
      {hidden.map(({ key, ...target }) => (
        <LanguageInput key={key} {...target} context={context} record={record} onChange={onChange} />
      ))}
      {untranslated.map(({ own, error }) => (
        <Note key={own.propertyPath} style={{ marginBottom: 20 }}>
          <InputError error={error} label={translateProperty(own.label, resource.id)} property={own} />
        </Note>
      ))}
      <ErrorSummary context={context} record={record} refusal={refusal} />
    </Rows>
  )
}
