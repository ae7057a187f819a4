import { styled } from '@adminjs/design-system/styled-components'

/** A language's code, small enough for a table cell. By `data-status`, outline and fill differ as well as the colour. */
export const Chip = styled.span`
  display: inline-flex;
  align-items: center;
  justify-content: center;
  gap: ${({ theme }) => theme.space.xs};
  padding: 0 3px;
  border: 1px dashed ${({ theme }) => theme.colors.grey60};
  border-radius: ${({ theme }) => theme.space.sm};
  color: ${({ theme }) => theme.colors.grey80};
  font-size: ${({ theme }) => theme.fontSizes.xs};
  font-style: normal;
  line-height: 14px;
  text-decoration: none;
  white-space: nowrap;

  &[data-status='filled'] {
    border: 1px solid ${({ theme }) => theme.colors.success};
    background: ${({ theme }) => theme.colors.success};
    color: ${({ theme }) => theme.colors.white};
  }
  &[data-status='outdated'] {
    border: 1px solid;
    background: ${({ theme }) => theme.colors.warningLight};
    color: ${({ theme }) => theme.colors.warning};
  }
  &[href]:hover,
  &[href]:focus-visible {
    outline: 2px solid ${({ theme }) => theme.colors.primary100};
  }
`
