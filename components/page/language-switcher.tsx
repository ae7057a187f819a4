import { Label } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import type { ResourceJSON } from 'adminjs'
import { type ReactElement, useId } from 'react'

import { h } from '../jsx.js'
import { pickLanguage } from '../language/choice.js'
import { LanguageSelect } from '../language/language-select.js'
import { useContentLanguage } from '../language/use-content-language.js'
import { listLanguages } from '../settings.js'
import { useText } from '../text/use-text.js'
import { selectFocus } from '../theme/select-focus.js'
import { bodyText } from '../theme/text-style.js'
import { space } from '../theme/tokens.js'

const Bar = styled.div<{ $isInHeader: boolean }>`
  display: flex;
  align-items: center;
  gap: ${space.md};
  margin-bottom: ${({ $isInHeader }) => ($isInHeader ? 0 : space.lg)};
  ${bodyText}
  ${selectFocus}

  & > div {
    flex: 0 1 auto;
    width: 220px;
    min-width: 0;
  }

  & > label {
    margin: 0;
  }
`

interface Props {
  resource: ResourceJSON
  isInHeader?: boolean
}

/** Picks the language of the content, which is not that of the interface. */
export default function LanguageSwitcher({ resource, isInHeader = false }: Props): ReactElement | null {
  const id = useId()
  const text = useText()
  const language = useContentLanguage(resource)
  const languages = listLanguages(resource)
  if (languages.length < 2) return null

  return (
    <Bar $isInHeader={isInHeader} data-testid="content-language">
      <Label htmlFor={id} inline>
        {text('contentLanguage')}
      </Label>
      <LanguageSelect id={id} languages={languages} value={language} onChange={pickLanguage} />
    </Bar>
  )
}
