import { BasePropertyComponent, type EditPropertyProps } from 'adminjs'
import { type ReactElement, useId, useState } from 'react'

import type { FieldSettings } from '../../src/admin/contract.js'
import { useAids } from '../aids/use-aids.js'
import { FileEditor } from '../file/file-editor.js'
import { h } from '../jsx.js'
import { getFieldLanguage } from '../language/use-content-language.js'
import { LanguageRow } from '../section/language-row.js'
import type { RowContext } from '../section/use-row-context.js'
import { isTranslatedText, getTranslation } from '../settings.js'
import { useInputStatus } from '../status/use-input-status.js'
import { SuggestButton } from '../suggest/suggest-button.js'
import { takesSuggestion } from '../suggest/use-fill.js'
import { getValueMarkup } from '../value/markup.js'
import { isFilled } from '../value/shown-language.js'
import { BooleanEditor } from './boolean-editor.js'
import { getEditorKind, getEditorProps, isOneLine } from './editor-property.js'
import { isReadOnly } from './form-state.js'
import { InputNote } from './input-note.js'
import { useDroppedMedia } from './use-dropped-media.js'
import { useEditor } from './use-editor.js'
import { useUnwordedRecord } from './use-unworded-record.js'

interface Props extends Pick<EditPropertyProps, 'record' | 'onChange'> {
  context: RowContext
  field: FieldSettings
  language: string
  /** Shows the glossary's terms and matches from memory before the input has had the focus. */
  wantsAids?: boolean
}

/** One language's editor, with its badge, and below it its note. */
export function LanguageInput({
  context,
  record,
  field,
  language,
  wantsAids,
  onChange,
}: Props): ReactElement {
  const id = useId()
  const { resource, text, labels, form } = context
  const active = getFieldLanguage(field, context.contentLanguage)
  const translation = getTranslation(resource, field, language)
  const label = labels.getInputLabel(translation)
  const isLocked = isReadOnly(record, language, form)
  const own = {
    ...labels.withLabel(translation.property, label),
    availableValues: labels.listChoices(translation),
    isDisabled: translation.property.isDisabled || isLocked,
  }
  const status = useInputStatus(record, form)(translation)

  const editor = useEditor({ record, property: own, onChange }, context)
  const unworded = useUnwordedRecord(record, own.path)
  const error = record.errors?.[own.path]
  const filled = isFilled(record, field, language)
  const markup = getValueMarkup(own, language)
  const kind = getEditorKind(own)
  const [dropped, onPaste] = useDroppedMedia(kind === 'richtext', record.params[own.path])

  const [wasFocused, setWasFocused] = useState(false)
  const isTranslation = isTranslatedText(translation)
  const needsAids = wantsAids || wasFocused || status === 'outdated'
  const aids = useAids(resource, record, translation, isTranslation && !own.isDisabled && needsAids)

  const isBoolean = own.type === 'boolean' && kind !== 'own' && !own.isArray
  const facts = { label, markup, describedBy: `${id}badge ${id}note`, isInvalid: !!error, isFilled: filled }
  const props = getEditorProps(isBoolean ? { ...own, type: 'string', availableValues: [] } : own, facts)
  const isFile = kind === 'file'
  const Editor = isFile ? FileEditor : isBoolean ? BooleanEditor : BasePropertyComponent
  // These editors may ignore `isDisabled`, but no control escapes a disabled fieldset.
  const needsFieldset = own.isDisabled && (kind === 'own' || kind === 'other')
  const canSuggest =
    form.setSuggestions && (status === 'suggested' || takesSuggestion(record, translation, form))
  const Frame = needsFieldset ? 'fieldset' : 'div'

  return (
    <LanguageRow
      context={context}
      record={record}
      action={
        canSuggest && (
          <SuggestButton
            context={context}
            record={record}
            translation={translation}
            isSuggested={status === 'suggested'}
            onChange={onChange}
          />
        )
      }
      language={language}
      status={status}
      isReadOnly={isLocked}
      isActive={language === active}
      badgeId={`${id}badge`}
    >
      {/* An app's component may ignore `property.props`, but inherits from its frame. */}
      <Frame
        className="tf-editor"
        data-input={own.path}
        data-replaces-message
        data-disabled={own.isDisabled || undefined}
        data-invalid={error && ''}
        onInput={editor.onInput}
        onFocus={() => setWasFocused(true)}
        onPasteCapture={onPaste}
        {...(needsFieldset && { disabled: true, role: 'none' })}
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
      </Frame>
      {dropped.length > 0 && (
        <div className="tf-note" role="alert">
          {text('droppedMedia', { elements: dropped.join(', ') })}
        </div>
      )}
      <InputNote
        id={`${id}note`}
        context={context}
        record={record}
        translation={{ ...translation, property: own }}
        status={status}
        aids={aids}
        isOneLine={isBoolean || isOneLine(own) || ['select', 'reference', 'date'].includes(kind)}
        onChange={onChange}
      />
    </LanguageRow>
  )
}
