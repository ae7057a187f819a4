import type { EditPropertyProps } from 'adminjs'
import React, { type ReactElement } from 'react'

import { toAttribute } from '../../src/language/tag.js'
import { Rows } from '../section/rows.js'
import { useRowContext } from '../section/use-row-context.js'
import { fieldsOf } from '../settings.js'
import { LanguageInput } from './language-input.js'

/** Opens, at the end of the form, each language that has an error but no place on the form. */
export default function HiddenErrors({
  resource,
  property,
  record,
  onChange,
}: EditPropertyProps): ReactElement {
  const context = useRowContext(resource)
  const onForm: string[] = property.custom.onForm
  const hidden = fieldsOf(resource)
    .filter((field) => !onForm.includes(field.name))
    .flatMap((field) =>
      field.languages.map((language) => ({ field, language, key: toAttribute(field.name, language) })),
    )
    .filter(({ key }) => record.errors?.[key] && !onForm.includes(key))
  return (
    <Rows>
      {hidden.map(({ key, ...target }) => (
        <LanguageInput key={key} {...target} context={context} record={record} onChange={onChange} />
      ))}
    </Rows>
  )
}
