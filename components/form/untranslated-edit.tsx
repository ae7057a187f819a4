import { BasePropertyComponent, type EditPropertyProps, useTranslation } from 'adminjs'
import { type ReactElement, useContext, useMemo } from 'react'

import { SHARED_LOCK } from '../../src/admin/contract.js'
import { isProblemCode } from '../../src/field/problem.js'
import { h } from '../jsx.js'
import { useContentLanguage } from '../language/use-content-language.js'
import { Note } from '../section/note.js'
import { toAppProperty } from '../settings.js'
import { EditorFrame, LOCKED_FRAME, lockProperty } from './editor-frame.js'
import { FormStateContext, isReadOnly } from './form-state.js'
import { InputError } from './input-error.js'
import { useEditor } from './use-editor.js'
import { useUnwordedRecord } from './use-unworded-record.js'

/** An ordinary input of a translated resource. It is as AdminJS draws it until the plugin has an error for it. */
export default function UntranslatedEdit(props: EditPropertyProps): ReactElement {
  const { resource } = props
  const form = useContext(FormStateContext)
  const record = form.guard.keepTyping?.(props.record) ?? props.record
  const { translateProperty, i18n } = useTranslation()
  const isLocked = isReadOnly(record, SHARED_LOCK, form)
  const property = useMemo(
    () => toAppProperty(isLocked ? lockProperty(props.property) : props.property),
    [props.property, isLocked],
  )
  const contentLanguage = useContentLanguage(resource)
  const editor = useEditor(
    { ...props, record, property },
    { contentLanguage, interfaceLanguage: i18n.language },
  )
  const unworded = useUnwordedRecord(record, property.path)
  const error = record.errors?.[property.path]
  const problem = isProblemCode(error?.type) ? error : undefined

  return (
    <EditorFrame
      data-input={property.path}
      onInput={editor.onInput}
      data-replaces-message={problem && ''}
      {...(isLocked && LOCKED_FRAME)}
    >
      <BasePropertyComponent
        key={editor.key}
        where="edit"
        resource={resource}
        property={property}
        record={problem ? unworded : record}
        onChange={editor.onChange}
      />
      {problem && (
        <Note style={{ marginBottom: 20 }}>
          <InputError
            error={problem}
            label={translateProperty(property.label, resource.id)}
            property={property}
          />
        </Note>
      )}
    </EditorFrame>
  )
}
