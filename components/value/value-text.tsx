import { formatDateProperty } from '@adminjs/design-system'
import type { BasePropertyJSON } from 'adminjs'
import type { ReactElement } from 'react'

import { getFileName } from '../file/name.js'
import { h } from '../jsx.js'
import { getFileSettings } from '../settings.js'
import type { Text } from '../text/use-text.js'
import { getValueMarkup } from './markup.js'

/** The words of rich text. A parsed document is inert: it runs no handler and loads no image. */
export function toExcerpt(html: string): string {
  const spaced = html.replace(/<(?:br|\/(?:p|div|h[1-6]|li|td|th|blockquote))\b/gi, ' $&')
  const { body } = new DOMParser().parseFromString(spaced, 'text/html')
  for (const element of body.querySelectorAll('script, style')) element.remove()
  return (body.textContent ?? '').replace(/\s+/g, ' ').trim() || '…'
}

function toPlainText(value: unknown, { type, availableValues }: BasePropertyJSON, text: Text): string {
  const choice = availableValues?.find((each) => String(each.value) === String(value))
  if (choice) return choice.label ?? String(choice.value)
  switch (type) {
    case 'richtext':
      return toExcerpt(String(value))
    case 'boolean':
      return text(['true', '1'].includes(String(value)) ? 'yes' : 'no')
    case 'password':
      return '••••••••'
    case 'date':
    case 'datetime': {
      // Without a time, a day is read as UTC, and is the day before in America.
      const date = new Date(type === 'date' ? `${String(value).slice(0, 10)}T00:00:00` : String(value))
      return Number.isNaN(date.getTime()) ? String(value) : formatDateProperty(date, type)
    }
    default:
      return typeof value === 'object' ? JSON.stringify(value) : String(value ?? '…')
  }
}

interface Props {
  text: Text
  value: unknown
  property: BasePropertyJSON
  /** None for an untranslated value. */
  language?: string | undefined
}

/** Any value as plain text inside a sentence. */
export function ValueText({ text, value, property, language }: Props): ReactElement {
  if (getFileSettings(property)) return <bdi dir="ltr">{getFileName(value)}</bdi>
  return <bdi {...(language && getValueMarkup(property, language))}>{toPlainText(value, property, text)}</bdi>
}
