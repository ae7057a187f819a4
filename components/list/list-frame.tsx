import { Box, Text } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import type { ReactElement, ReactNode, Ref } from 'react'

import { h } from '../jsx.js'
import { useText } from '../text/use-text.js'
import { space } from '../theme/tokens.js'
import { useListFilters } from './use-list-filters.js'

/** What AdminJS draws in place of a table without rows. */
export const NO_RECORDS = '[data-css$=-table-wrapper] > .adminjs_InfoBox'

const Frame = styled.div`
  /* Several languages side by side need the room that AdminJS spends on padding. */
  td {
    padding: 12px ${space.md};
    word-break: normal;
  }
  .adminjs_SortLink .adminjs_Icon {
    margin-inline-start: ${space.xs};
  }
  thead td:last-child {
    width: 1px !important;
  }

  /* AdminJS lays the bar of selected records over whatever is above the table, and never wraps it. */
  @media (min-width: 1024px) {
    [data-css$='-table-wrapper']:has(table) {
      padding-top: 56px;
    }
  }
  @media (max-width: 1023px) {
    caption {
      position: static;
      transform: none;
    }
    caption section {
      display: flex;
      flex-wrap: wrap;
      row-gap: ${space.md};
    }
  }

  /* AdminJS says that the resource has no records, even if it is only the filters that let none through. */
  &:not(:has(${NO_RECORDS})) > [role='status'],
  &:has(> [role='status']) [data-css$='-table-wrapper']:has(> .adminjs_InfoBox) {
    display: none;
  }
`

interface Props {
  frameRef: Ref<HTMLDivElement>
  children: ReactNode
}

/** Fits AdminJS's list to several languages, to the search box above it, and to filters that match nothing. */
export function ListFrame({ frameRef, children }: Props): ReactElement {
  const text = useText()
  const isFiltered = useListFilters() !== undefined
  return (
    <Frame ref={frameRef}>
      {children}
      {isFiltered && (
        <Box role="status" variant="container">
          <Text textAlign="center">{text('search.noMatch')}</Text>
        </Box>
      )}
    </Frame>
  )
}
