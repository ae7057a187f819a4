import type { EditPropertyProps } from 'adminjs'
import React, { memo, type ReactElement } from 'react'

import { toAttribute } from '../../src/language/tag.js'
import { Note } from '../section/note.js'
import { Section, sectionLanguages } from '../section/section.js'
import { settingsOf, targetOf } from '../settings.js'
import { useLabels } from '../text/use-labels.js'
import { useText } from '../text/use-text.js'
import { InputError } from './input-error.js'
import { LanguageInput } from './language-input.js'

/** In a form, a bare name is a section with an input per language, and an attribute is that one input. */
function TranslatedEdit({ resource, property, record, onChange }: EditPropertyProps): ReactElement {
  const text = useText()
  const labels = useLabels(resource)
  const { field, language } = targetOf(resource, property)
  const shared = { resource, record, field, onChange }
  if (language) return <LanguageInput {...shared} language={language} />

  const visible = sectionLanguages(resource, field, 'edit')
  const opensForError = (each: string): boolean =>
    !field.visible.edit.includes(each) && Boolean(record.errors?.[toAttribute(field.name, each)])
  const error = record.errors?.[field.name]
  return (
    <Section resource={resource} field={field}>
      {(error || field.requiresAny) && (
        <Note style={{ padding: '0 0 12px' }}>
          {error ? (
            <InputError error={error} label={labels.ofField(field)} property={property} />
          ) : (
            text('requiresAny')
          )}
        </Note>
      )}
      {field.languages
        .filter((each) => visible.includes(each) || opensForError(each))
        .map((each) => (
          <LanguageInput key={each} {...shared} language={each} />
        ))}
    </Section>
  )
}

/** A key pressed in one field must not render the others: a form can have hundreds of inputs. */
function isUnchanged(before: EditPropertyProps, after: EditPropertyProps): boolean {
  const { resource, property, record, onChange } = after
  if (before.resource !== resource || before.property !== property || before.onChange !== onChange)
    return false
  if (before.record.errors !== record.errors || before.record.populated !== record.populated) return false

  const { field } = targetOf(resource, property)
  return field.languages.every((language) => {
    const attribute = toAttribute(field.name, language)
    const own = resource.properties[attribute]
    // An app's component may read any part of the record, and a value with parts has other params.
    const readsMore =
      settingsOf(own).components?.edit || own?.isArray || ['mixed', 'key-value'].includes(own?.type ?? '')
    return readsMore ? before.record === record : before.record.params[attribute] === record.params[attribute]
  })
}

export default memo(TranslatedEdit, isUnchanged)
