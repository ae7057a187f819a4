import { styled } from '@adminjs/design-system/styled-components'
import type { ShowPropertyProps } from 'adminjs'
import React, { type ReactElement } from 'react'

import { useLanguageName } from '../language/use-language-name.js'
import { fieldsOf, languagesOf } from '../settings.js'
import { useText } from '../text/use-text.js'
import { isFilled } from '../value/shown-language.js'
import { Chip } from './chip.js'

const PER_ROW = 4
const MAX_BADGES = 12

const Grid = styled.div`
  display: inline-grid;
  grid-template-columns: repeat(${PER_ROW}, auto);
  gap: ${({ theme }) => theme.space.xs};
  vertical-align: middle;
`

/** Which languages a record has. A language is missing where a field lacks it that has some other language. */
export default function LanguageBadges({ resource, record }: ShowPropertyProps): ReactElement {
  const text = useText()
  const nameOf = useLanguageName()
  const started = fieldsOf(resource).filter((field) =>
    field.languages.some((each) => isFilled(record, field, each)),
  )
  const fields = started.length > 0 ? started : fieldsOf(resource)

  const badges = languagesOf(resource).map((language) => {
    const filled = fields.every(
      (field) => !field.languages.includes(language) || isFilled(record, field, language),
    )
    const status = filled ? 'filled' : 'missing'
    const label = text('languageStatus', { language: nameOf(language), status: text(`status.${status}`) })
    return { language, filled, status, label }
  })
  // Where not all of them fit, those that need work come first.
  if (badges.length > MAX_BADGES) badges.sort((one, other) => Number(one.filled) - Number(other.filled))
  const rest = badges.length > MAX_BADGES ? badges.splice(MAX_BADGES - 1) : []
  const restLabel = rest.map(({ label }) => label).join('\n')

  return (
    <Grid>
      {badges.map(({ language, filled, status, label }) => (
        <Chip
          key={language}
          $isFilled={filled}
          role="img"
          aria-label={label}
          title={label}
          data-status={status}
        >
          {language}
        </Chip>
      ))}
      {rest.length > 0 && (
        <Chip
          $isFilled={rest.every(({ filled }) => filled)}
          role="img"
          aria-label={restLabel}
          title={restLabel}
        >
          {text('moreLanguages', { number: rest.length })}
        </Chip>
      )}
    </Grid>
  )
}
