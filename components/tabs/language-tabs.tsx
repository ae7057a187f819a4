import type { EditPropertyProps } from 'adminjs'
import { type KeyboardEvent, type ReactElement, useId, useRef } from 'react'

import type { FieldSettings } from '../../src/admin/contract.js'
import { toAttribute } from '../../src/language/tag.js'
import { isReadOnly } from '../form/form-state.js'
import { LanguageInput } from '../form/language-input.js'
import { Fragment, h } from '../jsx.js'
import { pickLanguage } from '../language/choice.js'
import { getFieldLanguage } from '../language/use-content-language.js'
import { Rows } from '../section/rows.js'
import type { RowContext } from '../section/use-row-context.js'
import { getTranslation } from '../settings.js'
import { StatusMark } from '../status/status-mark.js'
import { isUnpublished, type Mark, needsAttention } from '../status/status.js'
import { useInputStatus } from '../status/use-input-status.js'
import { isFilled } from '../value/shown-language.js'
import { TabList } from './tab-list.js'
import { useOpenTab } from './use-open-tab.js'

interface Props extends Pick<EditPropertyProps, 'record' | 'onChange'> {
  context: RowContext
  field: FieldSettings
  languages: readonly string[]
}

/** A section's languages as tabs, each with its status. */
export function LanguageTabs({ languages, ...shared }: Props): ReactElement {
  const { context, record, field } = shared
  const { resource, text, labels, getLanguageName, form } = context
  const id = useId()
  const getStatus = useInputStatus(record, form)

  const active = getFieldLanguage(field, context.contentLanguage)
  const withErrors = languages.filter((each) => record.errors?.[toAttribute(field.name, each)])
  const open = useOpenTab(languages.includes(active) ? active : (languages[0] ?? active), withErrors, record)

  // An editor is mounted when it is first needed, and stays: it may hold more than the record knows.
  const mounted = useRef(new Set<string>()).current
  for (const language of [open, ...withErrors]) mounted.add(language)

  function onKeyDown(event: KeyboardEvent): void {
    const at = languages.indexOf(open)
    const step = getComputedStyle(event.currentTarget).direction === 'rtl' ? -1 : 1
    const moves: Record<string, number> = { ArrowRight: at + step, ArrowLeft: at - step, Home: 0, End: -1 }
    const to = moves[event.key]
    const language = to === undefined ? undefined : languages.at(to % languages.length)
    if (language === undefined || event.altKey || event.ctrlKey || event.metaKey) return
    event.preventDefault()
    pickLanguage(language)
    document.getElementById(`${id}tab-${language}`)?.focus()
  }

  function tab(language: string): ReactElement {
    const status = withErrors.includes(language)
      ? 'error'
      : getStatus(getTranslation(resource, field, language))
    const isLocked = isReadOnly(record, language, form)
    const isDraft = isFilled(record, field, language) && isUnpublished(resource, record, language)
    const marks: Mark[] = [
      ...(needsAttention(status) ? ([status] as const) : []),
      ...(isDraft ? (['draft'] as const) : []),
    ]
    const words = [...marks, ...(isLocked ? ['readOnly'] : [])].map((each) => text(`status.${each}`))
    const name = text('label', { label: getLanguageName(language), language })
    const label =
      words.length > 0 ? text('languageStatus', { language: name, status: words.join(', ') }) : name
    return (
      <button
        key={language}
        type="button"
        role="tab"
        id={`${id}tab-${language}`}
        aria-label={label}
        title={label}
        aria-selected={language === open}
        aria-controls={`${id}panel`}
        tabIndex={language === open ? 0 : -1}
        data-status={status}
        onClick={() => pickLanguage(language)}
      >
        {language}
        {marks.map((mark) => (
          <StatusMark key={mark} mark={mark} />
        ))}
      </button>
    )
  }

  return (
    <>
      <TabList
        role="tablist"
        aria-label={text('languageTabs', { label: labels.getFieldLabel(field) })}
        onKeyDown={onKeyDown}
      >
        {languages.map(tab)}
      </TabList>
      <Rows role="tabpanel" id={`${id}panel`} aria-labelledby={`${id}tab-${open}`}>
        {languages
          .filter((language) => mounted.has(language))
          .map((language) => (
            <div key={language} hidden={language !== open}>
              <LanguageInput {...shared} language={language} />
            </div>
          ))}
      </Rows>
    </>
  )
}
