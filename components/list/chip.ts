import { styled } from '@adminjs/design-system/styled-components'

/** A language's code, small enough for a table cell. Outline and fill differ as well as the colour. */
export const Chip = styled.span<{ $isFilled?: boolean }>`
  display: inline-block;
  padding: 0 3px;
  border: 1px ${({ $isFilled }) => ($isFilled ? 'solid' : 'dashed')};
  border-color: ${({ theme, $isFilled }) => theme.colors[$isFilled ? 'success' : 'grey60']};
  border-radius: ${({ theme }) => theme.space.sm};
  background: ${({ theme, $isFilled }) => ($isFilled ? theme.colors.success : 'transparent')};
  color: ${({ theme, $isFilled }) => theme.colors[$isFilled ? 'white' : 'grey80']};
  font-size: ${({ theme }) => theme.fontSizes.xs};
  font-style: normal;
  line-height: 14px;
  text-align: center;
  white-space: nowrap;
`
