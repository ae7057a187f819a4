import { Select } from '@adminjs/design-system'
import React, { type ReactElement } from 'react'

import { factsOf } from './facts.js'

function choiceOf(language: string): { value: string; label: string } {
  const { name } = factsOf(language)
  // The isolates keep a right-to-left name from taking the code to its other side.
  return { value: language, label: name === language ? name : `\u2068${name}\u2069 [${language}]` }
}

interface Props {
  /** For its label. */
  id: string
  languages: readonly string[]
  value: string
  onChange(language: string): void
}

/** Offers languages by their own names. */
export function LanguageSelect({ id, languages, value, onChange }: Props): ReactElement {
  return (
    <Select
      inputId={id}
      isClearable={false}
      value={choiceOf(value)}
      options={languages.map(choiceOf)}
      onChange={(choice: { value: string } | null) => choice && onChange(choice.value)}
    />
  )
}
