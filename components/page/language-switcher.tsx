import { Label } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import type { ResourceJSON } from 'adminjs'
import React, { type ReactElement, useId } from 'react'

import { pickLanguage } from '../language/choice.js'
import { LanguageSelect } from '../language/language-select.js'
import { useContentLanguage } from '../language/use-content-language.js'
import { languagesOf } from '../settings.js'
import { useText } from '../text/use-text.js'
import { selectFocus } from '../theme/select-focus.js'
import { bodyText } from '../theme/text-style.js'
import { space } from '../theme/tokens.js'

const Bar = styled.div`
  display: flex;
  align-items: center;
  gap: ${space.md};
  margin-bottom: ${space.lg};
  ${bodyText}
  ${selectFocus}

  & > div {
    flex: 0 1 240px;
    min-width: 0;
  }
  @media (max-width: 576px) {
    padding: ${space.md} ${space.md} 0;
  }
`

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
      <LanguageSelect id={id} languages={languages} value={language} onChange={pickLanguage} />
    </Bar>
  )
}
