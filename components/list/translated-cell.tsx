import { styled } from '@adminjs/design-system/styled-components'
import { BasePropertyComponent, type ShowPropertyProps } from 'adminjs'
import type { ReactElement } from 'react'

import { FileValue } from '../file/file-value.js'
import { h } from '../jsx.js'
import { getFieldLanguage, useContentLanguage } from '../language/use-content-language.js'
import { useLanguageName } from '../language/use-language-name.js'
import { getFileSettings, getTranslation, resolveProperty } from '../settings.js'
import { useLabels } from '../text/use-labels.js'
import { useText } from '../text/use-text.js'
import { ink } from '../theme/colors.js'
import { space } from '../theme/tokens.js'
import { getValueMarkup, isText } from '../value/markup.js'
import { findShownLanguage, isFilled } from '../value/shown-language.js'
import { toExcerpt } from '../value/value-text.js'
import { Chip } from './chip.js'

const Cell = styled.div<{ $isFallback?: boolean }>`
  display: flex;
  align-items: center;
  min-width: 5em;
  gap: ${space.sm};
  color: ${({ $isFallback }) => ($isFallback ? ink.grey80 : 'inherit')};
  font-style: ${({ $isFallback }) => ($isFallback ? 'italic' : 'inherit')};
`

const ClampedText = styled.div`
  display: -webkit-box;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
  overflow: hidden;
  overflow-wrap: anywhere;
  hyphens: auto;
  line-height: 18px;
  /* Italics lean out of the box. */
  padding-inline-end: 1px;
`

/** A bare name's cell has the shown value, marked where it is a fallback; an attribute's has exactly its own. */
export default function TranslatedCell({ resource, property, record }: ShowPropertyProps): ReactElement {
  const text = useText()
  const getLanguageName = useLanguageName()
  const labels = useLabels(resource)
  const contentLanguage = useContentLanguage(resource)
  const { field, language: exact } = resolveProperty(resource, property)
  const wanted = exact ?? getFieldLanguage(field, contentLanguage)
  const language = exact ?? findShownLanguage(record, field, wanted) ?? wanted

  const translation = getTranslation(resource, field, language)
  const own = { ...translation.property, availableValues: labels.listChoices(translation) }
  const hasOwnComponent = Boolean(own.components?.list)
  if (!hasOwnComponent && !isFilled(record, field, language)) {
    return (
      <Cell $isFallback role="img" aria-label={text('status.missing')}>
        —
      </Cell>
    )
  }

  const mark = language === wanted ? undefined : text('fallbackMark', { language: getLanguageName(language) })
  const Value = isText(own) && !hasOwnComponent ? ClampedText : 'div'
  return (
    <Cell $isFallback={Boolean(mark)}>
      <Value {...getValueMarkup(own, language)}>
        {/* AdminJS's own cell for rich text lets the browser load its images and run their handlers. */}
        {own.type === 'richtext' && !hasOwnComponent ? (
          toExcerpt(String(record.params[own.path])).slice(0, own.custom?.maxLength ?? 300)
        ) : getFileSettings(own) && !hasOwnComponent ? (
          <FileValue resource={resource} record={record} value={record.params[own.path]} isSmall />
        ) : (
          <BasePropertyComponent where="list" resource={resource} property={own} record={record} />
        )}
      </Value>
      {mark && (
        <Chip role="img" aria-label={mark} title={mark} data-fallback={language}>
          {language}
        </Chip>
      )}
    </Cell>
  )
}
