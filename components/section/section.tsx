import { styled } from '@adminjs/design-system/styled-components'
import type { ResourceJSON } from 'adminjs'
import React, { type ReactElement, type ReactNode } from 'react'

import type { FieldSettings } from '../../src/admin/feature/contract.js'
import { settingsOf } from '../settings.js'

const Fieldset = styled.fieldset`
  min-width: 0;
  margin: 0 0 ${({ theme }) => theme.space.xl};
  padding: ${({ theme }) => `${theme.space.md} ${theme.space.lg} 0`};
  border: 1px solid ${({ theme }) => theme.colors.border};
  border-radius: ${({ theme }) => theme.space.sm};
`

const Legend = styled.legend`
  padding: 0 ${({ theme }) => theme.space.md};
  margin-left: -${({ theme }) => theme.space.md};
  color: ${({ theme }) => theme.colors.text};
  font-family: ${({ theme }) => theme.font};
  font-size: ${({ theme }) => theme.fontSizes.lg};
  font-weight: ${({ theme }) => theme.fontWeights.bold};
  line-height: ${({ theme }) => theme.lineHeights.lg};
`

/** A section's languages: those visible there, but for any that the app has given a place of its own. */
export function sectionLanguages(
  resource: ResourceJSON,
  field: FieldSettings,
  place: 'edit' | 'show',
): string[] {
  const apart = resource[`${place}Properties`].flatMap((property) => settingsOf(property).value ?? [])
  return field.visible[place].filter(
    (language) => !apart.some((value) => value.field === field.name && value.language === language),
  )
}

interface Props {
  title: string
  children: ReactNode
}

/** The titled box around one field's languages. */
export function Section({ title, children }: Props): ReactElement {
  return (
    <Fieldset>
      <Legend>{title}</Legend>
      {children}
    </Fieldset>
  )
}
