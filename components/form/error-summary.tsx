import { styled } from '@adminjs/design-system/styled-components'
import { type RecordJSON, useTranslation, ViewHelpers } from 'adminjs'
import { type MouseEvent, type ReactElement, useEffect, useRef } from 'react'

import { h } from '../jsx.js'
import { pickLanguage } from '../language/choice.js'
import type { RowContext } from '../section/use-row-context.js'
import { getSettings, getTranslation, resolveProperty } from '../settings.js'
import { ink } from '../theme/colors.js'
import { Panel } from './conflict.js'
import { focusEditor } from './focus.js'
import { useErrorSentence } from './input-error.js'
import { type InputProblem, isOpenConflict } from './take-theirs.js'
import type { Refusal } from './use-save-check.js'

const Summary = styled(Panel)`
  scroll-margin: 96px;
  color: ${ink.error};

  & b {
    font-weight: bold;
  }
  & li {
    margin-top: 8px;
  }
  & a {
    color: inherit;
    text-decoration: underline;
  }
`

interface Props {
  context: RowContext
  record: RecordJSON
  refusal: Refusal | undefined
  /** The attributes that the page has a place for, if it does not have one for all. */
  shown?: readonly string[]
}

/** Why a form was not saved, with a link to each input. It stands above the buttons, and takes the focus. */
export function ErrorSummary({ context, record, refusal, shown }: Props): ReactElement | null {
  const { resource, text, labels } = context
  const { translateProperty } = useTranslation()
  const wordError = useErrorSentence(resource.id)
  const summary = useRef<HTMLDivElement>(null)
  useEffect(() => {
    if (refusal) summary.current?.focus()
  }, [refusal])

  // A busy database is no value's fault, and has its notice.
  const errors = Object.entries<InputProblem>(record.errors ?? {}).filter(
    ([, { type, answer }]) => type !== 'busy' && answer !== 'mine' && answer !== 'theirs',
  )
  if (errors.length === 0 && !refusal?.isLoggedOut) return null

  function item([name, error]: [string, InputProblem]): ReactElement {
    const property = resource.properties[name]
    const language = getSettings(property).value?.language
    const label =
      property && language
        ? labels.getInputLabel(getTranslation(resource, resolveProperty(resource, property).field, language))
        : translateProperty(property?.label ?? name, resource.id)

    function goToInput(event: MouseEvent): void {
      event.preventDefault()
      const form = event.currentTarget.closest('form')
      if (language && form?.querySelector(`[hidden] [data-input="${CSS.escape(name)}"]`))
        pickLanguage(language)
      focusEditor(form, name)
    }

    const sentence = wordError(error, label)
    return (
      <li key={name}>
        {property && (shown?.includes(name) ?? true) ? (
          <a href={`#${name}`} onClick={goToInput}>
            {sentence}
          </a>
        ) : (
          sentence
        )}{' '}
        {isOpenConflict(error) && text('conflict.choose')}
      </li>
    )
  }

  return (
    <Summary ref={summary} role="group" aria-label={text('notSaved')} tabIndex={-1}>
      <b>{text('notSaved')}</b>
      <ul>
        {refusal?.isLoggedOut && (
          <li>
            <a href={new ViewHelpers().loginUrl()} target="_blank" rel="noreferrer">
              {text('loginEnded')}
            </a>
          </li>
        )}
        {errors.map(item)}
      </ul>
    </Summary>
  )
}
