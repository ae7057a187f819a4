import { styled } from '@adminjs/design-system/styled-components'
import type { ResourceJSON } from 'adminjs'
import type { ReactElement, ReactNode } from 'react'

import type { FieldSettings } from '../../src/admin/contract.js'
import { h } from '../jsx.js'
import { getSettings } from '../settings.js'
import { color } from '../theme/colors.js'
import { bold, font, fontSize, space } from '../theme/tokens.js'

const Fieldset = styled.fieldset`
  min-width: 0;
  margin: 0 0 ${space.lg};
  padding: ${space.sm} ${space.lg} ${space.md};
  border: 1px solid ${color.border};
  border-radius: ${space.sm};
`

const Legend = styled.legend`
  padding: 0 ${space.md};
  margin-inline-start: -${space.md};
  color: ${color.text};
  font-family: ${font};
  font-size: ${fontSize.lg};
  font-weight: ${bold};
  line-height: ${({ theme }) => theme.lineHeights.lg};
`

/** A section's languages: those visible there, but for any that the app has given a place of its own. */
export function listSectionLanguages(
  resource: ResourceJSON,
  field: FieldSettings,
  place: 'edit' | 'show',
): string[] {
  const apart = resource[`${place}Properties`].flatMap((property) => getSettings(property).value ?? [])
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
