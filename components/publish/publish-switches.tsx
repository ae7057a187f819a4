import { styled } from '@adminjs/design-system/styled-components'
import type { EditPropertyProps, RecordJSON } from 'adminjs'
import { type ReactElement, useId } from 'react'

import type { FieldSettings } from '../../src/admin/contract.js'
import { isReadOnly } from '../form/form-state.js'
import { InputError } from '../form/input-error.js'
import { h } from '../jsx.js'
import { listSectionLanguages, Section } from '../section/section.js'
import type { RowContext } from '../section/use-row-context.js'
import { getTranslation, listFields } from '../settings.js'
import { isPublished, listUnreviewed, needsReview } from '../status/status.js'
import { useInputStatus } from '../status/use-input-status.js'
import { color, ink } from '../theme/colors.js'
import { smallText } from '../theme/text-style.js'
import { fontSize, space } from '../theme/tokens.js'

const Switches = styled.div`
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(200px, 100%), 1fr));
  gap: ${space.md} ${space.lg};
  padding-bottom: ${space.md};
  ${smallText}

  label {
    display: flex;
    gap: ${space.md};
    color: ${color.text};
    font-size: ${fontSize.default};
  }

  label:has(:enabled) {
    cursor: pointer;
  }

  label ~ * {
    margin-inline-start: 40px;
  }

  input {
    appearance: none;
    flex: none;
    width: 32px;
    height: 18px;
    margin: 1px 0;
    border-radius: 9px;
    background: radial-gradient(circle, #fff 6px, transparent 7px) left / 18px no-repeat ${color.grey60};
    cursor: inherit;
    transition: background-position 0.15s;

    @media (forced-colors: active) {
      appearance: auto;
    }
  }

  input:checked {
    background-color: ${color.success};
    background-position: right;
  }

  input:disabled {
    opacity: 0.5;
  }

  input:focus-visible {
    outline: 2px solid ${ink.primary100};
    outline-offset: 1px;
  }

  strong {
    display: block;
    color: ${ink.warning};
  }
`

interface Props {
  context: RowContext
  record: RecordJSON
  flags: FieldSettings
  languages: readonly string[]
  /** Without it, the switches only show what is published. */
  onChange?: EditPropertyProps['onChange']
}

/** A switch for each language. One that is on warns of text that nobody has reviewed. */
export function PublishSwitches({ context, record, flags, languages, onChange }: Props): ReactElement {
  const id = useId()
  const { resource, text, labels, getLanguageName, form } = context
  const getStatus = useInputStatus(record, form)
  const prose = listFields(resource).filter((field) => field.isProse)

  function hasUnreviewed(language: string): boolean {
    return prose.some((field) => {
      if (!field.languages.includes(language)) return false
      const translation = getTranslation(resource, field, language)
      const status = getStatus(translation)
      return (
        status === 'suggested' ||
        (needsReview(status) && listUnreviewed(record).includes(translation.attribute))
      )
    })
  }

  function renderSwitch(language: string): ReactElement {
    const translation = getTranslation(resource, flags, language)
    const { attribute, property } = translation
    const label = labels.getInputLabel(translation)
    const isOn = isPublished(record, flags, language)
    const error = record.errors?.[attribute]
    return (
      <div key={language} data-flag={language} data-input={attribute}>
        <label>
          <input
            type="checkbox"
            role="switch"
            checked={isOn}
            disabled={!onChange || property.isDisabled || isReadOnly(record, attribute, form)}
            aria-describedby={id + language}
            onChange={() => onChange?.(attribute, !isOn)}
          />
          {label}
        </label>
        <div id={id + language}>
          {getLanguageName(language)}
          <strong role="status">{isOn && hasUnreviewed(language) && text('publishesUnreviewed')}</strong>
          {error && <InputError error={error} label={label} property={property} />}
        </div>
      </div>
    )
  }

  return <Switches>{languages.map(renderSwitch)}</Switches>
}

/** The flags on a form or the show page: a section for their bare name, or the switch of one `language`. */
export function PublishSection({
  place,
  language,
  ...props
}: Omit<Props, 'languages'> & { place: 'edit' | 'show'; language: string | undefined }): ReactElement {
  const { context, flags } = props
  if (language) return <PublishSwitches {...props} languages={[language]} />
  return (
    <Section title={context.labels.getFieldLabel(flags)}>
      <PublishSwitches {...props} languages={listSectionLanguages(context.resource, flags, place)} />
    </Section>
  )
}
