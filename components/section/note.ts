import { css, styled } from '@adminjs/design-system/styled-components'

/** Small print below a value. It keeps its height when empty, so that nothing moves under the pointer. */
export const noteStyle = css`
  min-height: ${({ theme }) => theme.space.xl};
  padding-top: ${({ theme }) => theme.space.sm};
  box-sizing: border-box;
  color: ${({ theme }) => theme.colors.grey80};
  font-family: ${({ theme }) => theme.font};
  font-size: ${({ theme }) => theme.fontSizes.sm};
  line-height: 20px;
`

export const Note = styled.div`
  ${noteStyle}
`
