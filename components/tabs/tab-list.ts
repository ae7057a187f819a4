import { styled } from '@adminjs/design-system/styled-components'

/** After AdminJS's tabs, but small and wrapping, so that no language's status is out of sight. */
export const TabList = styled.div`
  display: flex;
  flex-wrap: wrap;
  margin-bottom: ${({ theme }) => theme.space.lg};
  box-shadow: inset 0 -2px ${({ theme }) => theme.colors.border};

  button {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: ${({ theme }) => theme.space.sm};
    min-width: 56px;
    padding: ${({ theme }) => `6px ${theme.space.md}`};
    border: none;
    border-bottom: 2px solid transparent;
    background: none;
    color: ${({ theme }) => theme.colors.grey80};
    font-family: ${({ theme }) => theme.font};
    font-size: ${({ theme }) => theme.fontSizes.default};
    line-height: 20px;
    white-space: nowrap;
    cursor: pointer;

    @media (max-width: 576px) {
      min-width: 46px;
      padding-inline: ${({ theme }) => theme.space.sm};
    }
  }
  button:hover {
    background: ${({ theme }) => theme.colors.highlight};
  }
  button:focus-visible {
    outline: 2px solid ${({ theme }) => theme.colors.primary100};
    outline-offset: -2px;
  }
  button[aria-selected='true'] {
    border-color: ${({ theme }) => theme.colors.primary100};
    color: ${({ theme }) => theme.colors.primary100};
  }
  [data-status='filled'] svg,
  [data-status='confirmed'] svg {
    color: ${({ theme }) => theme.colors.success};
  }
  [data-status='required'] svg,
  [data-status='outdated'] svg {
    color: ${({ theme }) => theme.colors.warning};
  }
  [data-status='suggested'] svg {
    color: ${({ theme }) => theme.colors.info};
  }
  button[data-status='error'] {
    background: ${({ theme }) => theme.colors.errorLight};
    color: ${({ theme }) => theme.colors.error};
  }
`
