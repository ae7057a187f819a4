import { Select } from '@adminjs/design-system'
import type { ReactElement } from 'react'

import { h } from '../jsx.js'
import { useLanguageLabel } from './use-language-name.js'

interface Props {
  /** For its label. */
  id: string
  languages: readonly string[]
  value: string
  onChange(language: string): void
}

export function LanguageSelect({ id, languages, value, onChange }: Props): ReactElement {
  const getLabel = useLanguageLabel()
  const toChoice = (language: string): object => ({ value: language, label: getLabel(language) })
  return (
    <Select
      inputId={id}
      isClearable={false}
      value={toChoice(value)}
      options={languages.map(toChoice)}
      onChange={(choice: { value: string } | null) => choice && onChange(choice.value)}
    />
  )
}
