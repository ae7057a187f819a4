import { Label } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { BasePropertyComponent, type ShowPropertyProps } from 'adminjs'
import type { ReactElement } from 'react'

import type { FieldSettings } from '../../src/admin/contract.js'
import { FileValue } from '../file/file-value.js'
import { Fragment, h } from '../jsx.js'
import { getFieldLanguage } from '../language/use-content-language.js'
import { FallbackHint } from '../section/fallback-hint.js'
import { LanguageRow } from '../section/language-row.js'
import type { RowContext } from '../section/use-row-context.js'
import { getFileSettings, getTranslation } from '../settings.js'
import { getStoredStatus } from '../status/status.js'
import { ink } from '../theme/colors.js'
import { space } from '../theme/tokens.js'
import { getValueMarkup } from '../value/markup.js'
import { findShownLanguage, isFilled } from '../value/shown-language.js'
import { losesMarkupInHost, RichTextValue } from './rich-text-value.js'

/** AdminJS's light label has too little contrast. */
const ValueLabel = styled(Label)`
  color: ${ink.grey80};
  font-weight: normal;
`

const OwnValue = styled.div`
  overflow-wrap: anywhere;

  ${Label} {
    direction: ltr;
  }
`

/** AdminJS draws label and value as one, but only the value is in the row's language. */
const HostValue = styled.div<{ $isBoxed: boolean }>`
  clear: both;
  /* Keeps a short right-to-left value below its label. */
  width: ${({ $isBoxed }) => ($isBoxed ? 'auto' : 'fit-content')};
  padding-bottom: ${space.md};
  line-height: ${({ theme }) => theme.lineHeights.lg};
  overflow-wrap: anywhere;

  & > * > * {
    margin-bottom: 0;
  }
  & > * > * > ${Label} {
    display: none;
  }
  /* On a phone, AdminJS lets rich text touch its border. */
  & > * > * > section {
    padding-inline: ${({ $isBoxed }) => $isBoxed && space.lg};
  }
`

interface Props extends Pick<ShowPropertyProps, 'record'> {
  context: RowContext
  field: FieldSettings
  language: string
}

/** One language's value, or the fallback that stands in for it. */
export function LanguageValue({ context, record, field, language }: Props): ReactElement {
  const { resource, labels } = context
  const active = getFieldLanguage(field, context.contentLanguage)
  const translation = getTranslation(resource, field, language)
  const label = labels.getInputLabel(translation)
  const property = { ...translation.property, availableValues: labels.listChoices(translation) }
  const filled = isFilled(record, field, language)
  const markup = getValueMarkup(property, language)
  const shared = { where: 'show', resource, record } as const

  function content(): ReactElement {
    if (filled && getFileSettings(property)) {
      return (
        <HostValue $isBoxed>
          <FileValue resource={resource} record={record} value={record.params[property.path]} />
        </HostValue>
      )
    }
    const value = String(record.params[property.path])
    if (filled && property.type === 'richtext' && losesMarkupInHost(value)) {
      return (
        <HostValue {...markup} $isBoxed>
          <RichTextValue html={value} />
        </HostValue>
      )
    }
    if (filled) {
      return (
        <HostValue {...markup} $isBoxed={property.type === 'richtext'}>
          <BasePropertyComponent {...shared} property={{ ...property, label: '' }} />
        </HostValue>
      )
    }
    return (
      <div className="tf-note" style={{ padding: '0 0 6px' }}>
        {findShownLanguage(record, field, language) ? (
          <FallbackHint context={context} record={record} translation={translation} />
        ) : (
          '—'
        )}
      </div>
    )
  }

  const status = getStoredStatus(record, translation)
  return (
    <LanguageRow
      context={context}
      record={record}
      language={language}
      status={status}
      isActive={language === active}
    >
      {property.components?.show ? (
        <OwnValue {...markup}>
          <BasePropertyComponent {...shared} property={labels.withLabel(property, label)} />
        </OwnValue>
      ) : (
        <>
          <ValueLabel variant="light">{label}</ValueLabel>
          {content()}
        </>
      )}
    </LanguageRow>
  )
}
