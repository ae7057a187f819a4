import { Box, H2, MessageBox } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { useTranslation } from 'adminjs'
import { type ReactElement, useRef, useState } from 'react'
import { useLocation } from 'react-router-dom'

import { FILTER_STATUSES } from '../../src/admin/contract.js'
import { Failure } from '../exchange/failure.js'
import { h } from '../jsx.js'
import { HostFixes } from '../page/host-fixes.js'
import type { Page } from '../page/form-page.js'
import { listLanguages } from '../settings.js'
import { StatusMark } from '../status/status-mark.js'
import { useText } from '../text/use-text.js'
import { bodyText } from '../theme/text-style.js'
import { space } from '../theme/tokens.js'
import { ExchangeButtons } from './exchange-buttons.js'
import { LanguagePanel } from './language-panel.js'
import { type CellPlace, Matrix } from './matrix.js'
import { statusLinksStyle } from './status-links.js'
import { sumRecords } from './totals.js'
import { useCoverage } from './use-coverage.js'

const Page = styled(Box)`
  ${statusLinksStyle}

  & > header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: ${space.md};
    margin-bottom: ${space.lg};
  }

  & > header > div:first-child {
    flex: 1 1 320px;
    ${bodyText}
    line-height: 20px;
  }

  & > .tf-statuses {
    column-gap: ${space.lg};
    margin-top: ${space.md};
  }

  @media (max-width: 576px) {
    & > :is(header, .tf-statuses) {
      padding: ${space.lg} ${space.lg} 0;
    }
  }
`

/** Resources by languages, as a page or as the dashboard. Choosing it in the sidebar counts again. */
export default function CoveragePage(): ReactElement {
  const text = useText()
  const { translateLabel } = useTranslation()
  const { key } = useLocation()
  const [round, setRound] = useState(0)
  const rows = useCoverage(`${key} ${round}`)
  const [open, setOpen] = useState<CellPlace>()
  const opened = rows.filter(({ resource }) => (open?.resourceId ?? resource.id) === resource.id)
  const resource = open?.resourceId ? opened[0]?.resource : undefined
  const totals = sumRecords(
    rows,
    rows.flatMap((row) => listLanguages(row.resource)),
  )

  const failure = rows.find((row) => row.failure)?.failure
  const alert = useRef<HTMLDivElement>(null)

  const countAgain = (): void => setRound((last) => last + 1)

  function retry(): void {
    // The button goes away, and must not take the keyboard's focus with it.
    alert.current?.focus()
    countAgain()
  }

  return (
    <Page variant="transparent" data-css="translations-page">
      <HostFixes />
      <header>
        <div>
          <H2 style={{ margin: '0 0 4px' }}>{text('translations')}</H2>
          {text('coverage.about')}
        </div>
        <ExchangeButtons rows={rows} onImported={countAgain} />
      </header>
      <div ref={alert} role="alert" tabIndex={-1} style={{ outline: 0 }}>
        {failure && <Failure failure={failure} onRetry={retry} />}
      </div>
      {rows.length === 0 ? (
        <MessageBox variant="info" message={text('coverage.nothing')} />
      ) : (
        <Matrix rows={rows} onOpen={setOpen} />
      )}
      <div className="tf-statuses" aria-hidden>
        {FILTER_STATUSES.filter((status) => totals[status] > 0).map((status) => (
          <span key={status} data-status={status}>
            <StatusMark mark={status} />
            {text(`status.${status}`)}
          </span>
        ))}
      </div>
      {open && (
        <LanguagePanel
          rows={opened}
          language={open.language}
          name={resource ? translateLabel(resource.name, resource.id) : text('coverage.all')}
          onChanged={countAgain}
          onClose={() => setOpen(undefined)}
        />
      )}
    </Page>
  )
}
