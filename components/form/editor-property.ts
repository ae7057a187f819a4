/** AdminJS's editors hand `property.props` to whatever they are made of, and each wants other props. */
import type { PropertyJSON } from 'adminjs'

import type { Markup } from '../language/markup.js'
import { getFileSettings } from '../settings.js'
import { LANGUAGE_EXTENSIONS } from './rich-text.js'

export type EditorKind =
  'own' | 'text' | 'richtext' | 'tinymce' | 'select' | 'reference' | 'date' | 'file' | 'other'

export interface InputFacts {
  label: string
  markup: Markup
  describedBy: string
  isInvalid: boolean
  isFilled: boolean
}

/** Which editor AdminJS picks for a property. */
export function getEditorKind(property: PropertyJSON): EditorKind {
  const { type, components, availableValues, isArray, custom } = property
  if (components?.edit) return 'own'
  if (getFileSettings(property)) return 'file'
  if (isArray) return 'other'
  if (type === 'richtext') return custom?.variant === 'tinymce' ? 'tinymce' : 'richtext'
  if (type === 'reference') return 'reference'
  if (type === 'date' || type === 'datetime') return 'date'
  if (type === 'textarea') return 'text'
  if (['string', 'number', 'float', 'uuid'].includes(type)) return availableValues ? 'select' : 'text'
  return 'other'
}

/** Whether the editor is a plain input of one line. */
export function isOneLine(property: PropertyJSON): boolean {
  return getEditorKind(property) === 'text' && property.type !== 'textarea'
}

/** The props that name an editor's input for assistive technology and give it its language. */
export function getEditorProps(property: PropertyJSON, facts: InputFacts): PropertyJSON['props'] {
  const { props, path, isRequired, isDisabled } = property
  const aria = {
    'aria-label': facts.label,
    'aria-describedby': facts.describedBy,
    'aria-invalid': facts.isInvalid,
    'aria-required': isRequired,
  }
  const input = { ...aria, ...facts.markup }

  switch (getEditorKind(property)) {
    case 'text':
      // The browser's own check would block the save for a language that somebody else is to fill.
      return { required: false, ...input, ...props }
    case 'richtext': {
      const given = Object.entries({ id: path, role: 'textbox', 'aria-multiline': true, ...input })
      const attributes = given.flatMap(([name, value]) =>
        value === undefined ? [] : [[name, String(value)]],
      )
      const all = { ...Object.fromEntries(attributes), ...props.editorProps?.attributes }
      const extensions = [...LANGUAGE_EXTENSIONS, ...(props.extensions ?? [])]
      return {
        editable: !isDisabled,
        ...props,
        extensions,
        editorProps: { ...props.editorProps, attributes: all },
      }
    }
    case 'select':
      // Left alone, AdminJS takes an empty value for the choice 0.
      return { inputId: path, ...aria, ...props, ...(!facts.isFilled && { value: null }) }
    case 'file':
      return { ...aria, ...props }
    case 'reference':
      return { inputId: path, ...aria, ...props }
    case 'date':
      return { id: path, ...props, inputMask: { ...input, ...props.inputMask } }
    case 'tinymce':
      return { disabled: isDisabled, ...props, init: { directionality: facts.markup.dir, ...props.init } }
    default:
      return { ...input, ...props }
  }
}
