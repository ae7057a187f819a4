import { Box, Text } from '@adminjs/design-system'
import type { ReactElement } from 'react'

import { h } from '../jsx.js'

export function Progress({
  label,
  done,
  total,
}: {
  label: string
  done: number
  total: number
}): ReactElement {
  return (
    <Text as="label">
      {label}
      <Box
        as="progress"
        width={1}
        color="primary100"
        style={{ accentColor: 'currentColor' }}
        max={total}
        value={done || undefined}
      />
    </Text>
  )
}
