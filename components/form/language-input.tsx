import { BasePropertyComponent, type EditPropertyProps } from 'adminjs'
import React, { type ReactElement, useId } from 'react'

import type { FieldSettings } from '../../src/admin/feature/contract.js'
import { FileEditor } from '../file/file-editor.js'
import { languageIn } from '../language/use-content-language.js'
import { FallbackHint } from '../section/fallback-hint.js'
import { LanguageRow } from '../section/language-row.js'
import type { RowContext } from '../section/use-row-context.js'
import { translationOf } from '../settings.js'
import { markupOf } from '../value/markup.js'
import { isFilled } from '../value/shown-language.js'
import { BooleanEditor } from './boolean-editor.js'
import { editorKind, editorProps } from './editor-property.js'
import { InputError } from './input-error.js'
import { useEditor } from './use-editor.js'
import { useUnwordedRecord } from './use-unworded-record.js'

interface Props extends Pick<EditPropertyProps, 'record' | 'onChange'> {
  context: RowContext
  field: FieldSettings
  language: string
}

/** One language's editor, with its badge, and below it its error or its fallback. */
export function LanguageInput({ context, record, field, language, onChange }: Props): ReactElement {
  const id = useId()
  const { resource, text, labels } = context
  const active = languageIn(field, context.contentLanguage)
  const translation = translationOf(resource, field, language)
  const label = labels.ofTranslation(translation)
  const own = {
    ...labels.labelled(translation.property, label),
    availableValues: labels.choicesOf(translation),
  }

  const editor = useEditor({ record, property: own, onChange }, context)
  const unworded = useUnwordedRecord(record, own.path)
  const error = record.errors?.[own.path]
  const filled = isFilled(record, field, language)
  const markup = markupOf(own, language)
  const kind = editorKind(own)

  const isBoolean = own.type === 'boolean' && kind !== 'own' && !own.isArray
  const facts = { label, markup, describedBy: `${id}badge ${id}note`, isInvalid: !!error, isFilled: filled }
  const props = editorProps(isBoolean ? { ...own, type: 'string', availableValues: [] } : own, facts)
  const isFile = kind === 'file'
  const Editor = isFile ? FileEditor : isBoolean ? BooleanEditor : BasePropertyComponent

  return (
    <LanguageRow
      text={text}
      language={language}
      status={filled ? 'filled' : own.isRequired ? 'required' : 'missing'}
      isActive={language === active}
      badgeId={`${id}badge`}
    >
      {/* An app's component may ignore `property.props`, but inherits from its frame. */}
      <div
        className="tf-editor"
        data-replaces-message
        data-disabled={own.isDisabled || undefined}
        onInput={editor.onInput}
        {...(kind === 'own' && markup)}
      >
        <Editor
          key={editor.key}
          where="edit"
          resource={resource}
          property={{ ...own, props }}
          record={isFile ? record : unworded}
          onChange={editor.onChange}
        />
      </div>
      <div className="tf-note" id={`${id}note`}>
        {error ? (
          <InputError error={error} label={label} property={own} language={language} />
        ) : (
          !filled && <FallbackHint context={context} record={record} translation={translation} />
        )}
      </div>
    </LanguageRow>
  )
}
