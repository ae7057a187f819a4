import { Box, H2, Loader, MessageBox, Text } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { ApiClient } from 'adminjs'
import React, { type ReactElement, useEffect, useState } from 'react'
import { useLocation, useParams } from 'react-router-dom'

import type { CoverageResponse } from '../../src/admin/contract.js'
import { useText } from '../text/use-text.js'
import { ink } from '../theme/colors.js'
import { ExchangeButtons } from './exchange-buttons.js'
import { ResourceCard } from './resource-card.js'

const About = styled(Text)`
  color: ${ink.grey80};
`

/** Resources by languages. Choosing the page in the sidebar counts again. */
export default function CoveragePage(): ReactElement {
  const text = useText()
  const { pageName = '' } = useParams()
  const { key } = useLocation()
  const [round, setRound] = useState(0)
  const [answer, setAnswer] = useState<CoverageResponse | 'failed'>()

  useEffect(() => {
    let isWanted = true
    new ApiClient().getPage<CoverageResponse>({ pageName }).then(
      ({ data }) => isWanted && setAnswer(data.resources ? data : 'failed'),
      () => isWanted && setAnswer('failed'),
    )
    return () => {
      isWanted = false
    }
  }, [pageName, key, round])

  function content(): ReactElement | ReactElement[] {
    if (!answer) return <Loader />
    if (answer === 'failed') return <MessageBox variant="danger" message={text('coverage.failed')} />
    if (answer.resources.length === 0) return <MessageBox variant="info" message={text('coverage.nothing')} />
    return answer.resources.map((coverage) => <ResourceCard key={coverage.id} coverage={coverage} />)
  }

  return (
    <Box variant="transparent" data-css="translations-page">
      <Box mb="xl" px={['lg', 0]} pt={['lg', 0]}>
        <H2 style={{ margin: '0 0 4px' }}>{text('translations')}</H2>
        <About>{text('coverage.about')}</About>
        <ExchangeButtons onImported={() => setRound(round + 1)} />
      </Box>
      {content()}
    </Box>
  )
}
