import { Label, Select } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import type { ResourceJSON } from 'adminjs'
import React, { type ReactElement, useId } from 'react'

import { pickLanguage } from '../language/choice.js'
import { factsOf } from '../language/facts.js'
import { useContentLanguage } from '../language/use-content-language.js'
import { languagesOf } from '../settings.js'
import { useText } from '../text/use-text.js'

interface Choice {
  value: string
  label: string
}

const Bar = styled.div`
  display: flex;
  align-items: center;
  gap: ${({ theme }) => theme.space.md};
  margin-bottom: ${({ theme }) => theme.space.lg};
  font-family: ${({ theme }) => theme.font};
  font-size: ${({ theme }) => theme.fontSizes.default};

  & > div {
    flex: 0 1 240px;
    min-width: 0;
  }
  @media (max-width: 576px) {
    padding: ${({ theme }) => `${theme.space.md} ${theme.space.md} 0`};
  }
`

function choiceOf(language: string): Choice {
  const { name } = factsOf(language)
  // The isolates keep a right-to-left name from taking the code to its other side.
  return { value: language, label: name === language ? name : `\u2068${name}\u2069 [${language}]` }
}

/** Picks the language of the content, which is not that of the interface. */
export default function LanguageSwitcher({ resource }: { resource: ResourceJSON }): ReactElement | null {
  const id = useId()
  const text = useText()
  const language = useContentLanguage(resource)
  const languages = languagesOf(resource)
  if (languages.length < 2) return null

  return (
    <Bar data-testid="content-language">
      <Label htmlFor={id} inline>
        {text('contentLanguage')}
      </Label>
      <Select
        inputId={id}
        isClearable={false}
        value={choiceOf(language)}
        options={languages.map(choiceOf)}
        onChange={(choice: Choice | null) => choice && pickLanguage(choice.value)}
      />
    </Bar>
  )
}
