import { DrawerContent, Icon, MessageBox } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { useNotice, useTranslation } from 'adminjs'
import { type ComponentProps, type ReactElement, useState } from 'react'

import { FILTER_STATUSES, type JobName, JOBS } from '../../src/admin/contract.js'
import { Figures, ReportFrame } from '../exchange/report.js'
import { JobForm } from '../jobs/job-form.js'
import { listJobLanguages } from '../jobs/languages.js'
import { h } from '../jsx.js'
import { useLanguageLabel, useLanguageName } from '../language/use-language-name.js'
import { listLanguages } from '../settings.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { space } from '../theme/tokens.js'
import { useWalk } from '../translate/use-walk.js'
import { LeftOut } from './left-out.js'
import { Panel } from './panel.js'
import { StatusLinks, statusLinksStyle } from './status-links.js'
import { findCounts, isPartial, sumRecords, sumWords, type Totals } from './totals.js'
import type { CoverageRow } from './use-coverage.js'

const Content = styled(ReportFrame)`
  ${statusLinksStyle}

  .tf-statuses {
    column-gap: ${space.lg};
    font-size: inherit;
  }

  .tf-buttons {
    display: grid;
    gap: ${space.md};
    margin-bottom: ${space.xl};
  }
`

interface Props {
  rows: CoverageRow[]
  language: string
  /** Of the resource, or of all of them. */
  name: string
  /** Is called when a job has stopped writing. */
  onChanged(): void
  onClose(): void
}

/** What is left in one language of some resources, and the ways to do it. */
export function LanguagePanel({ rows, language, name, onChanged, onClose }: Props): ReactElement {
  const text = useText()
  const { translateAction, translateLabel, i18n } = useTranslation()
  const getLabel = useLanguageLabel()
  const getName = useLanguageName()
  const addNotice = useNotice()
  // A job keeps the rows that it was opened with. A count that arrives later would start it anew.
  const [opened, setOpened] = useState<{ job: JobName; rows: CoverageRow[] }>()
  const totals = sumRecords(rows, [language])
  const words = sumWords(rows, [language])

  const findStart = (hasWork: (counts: Totals) => boolean): string =>
    rows.find((row) => findCounts(row, language)?.mayTranslate && hasWork(sumRecords([row], [language])))
      ?.resource.id ?? ''
  const [toTranslate, toReview] = [
    findStart(({ complete, total }) => complete < total),
    findStart(({ unreviewed }) => unreviewed > 0),
  ]
  // One that is not counted may have work too.
  const ids = rows
    .filter((row) => !row.coverage || findCounts(row, language)?.mayTranslate)
    .map(({ resource }) => resource.id)
  const route = { to: language, ...(ids.length > 1 && { across: ids.join() }) }
  const translating = useWalk(toTranslate, route)
  const reviewing = useWalk(toReview, { ...route, only: 'unreviewed' })

  async function start(walk: typeof translating): Promise<void> {
    if (!(await walk.goOn())) return
    addNotice({ type: 'info', message: text('coverage.noneForYou') })
    onClose()
  }

  const listOffered = ({ resource, coverage }: CoverageRow, job: JobName): string[] =>
    coverage?.jobs.includes(job) ? listJobLanguages(resource, job, coverage.locks) : []
  const offers = (row: CoverageRow, job: JobName): boolean => listOffered(row, job).includes(language)
  const isUseful: Record<JobName, boolean> = {
    translate: totals.missing + totals.outdated > 0,
    publish: true,
    discard: totals.unreviewed > 0,
  }

  function renderJobButton(each: JobName, icon: string): ReactElement | false {
    return (
      isUseful[each] &&
      rows.some((row) => offers(row, each)) && (
        <Button variant="outlined" onClick={() => setOpened({ job: each, rows })}>
          <Icon icon={icon} />
          {translateAction(JOBS[each].action)}
        </Button>
      )
    )
  }

  if (opened) {
    const { job } = opened
    const offering = opened.rows.filter((row) => offers(row, job))
    const resources = offering.map(({ resource }) => resource)
    const leftOut = opened.rows.filter(
      (row) => !offering.includes(row) && listLanguages(row.resource).includes(language),
    )
    const footnote = leftOut.length > 0 && <LeftOut job={job} rows={leftOut} />
    const targets = offering.map((row) => ({ resourceId: row.resource.id, languages: listOffered(row, job) }))
    return (
      <Panel title={`${translateAction(JOBS[job].action)} · ${name}`} onClose={onClose}>
        {(header) => (
          <JobForm {...{ job, resources, targets, language, header, footnote, onClose }} onRest={onChanged} />
        )}
      </Panel>
    )
  }

  const figures: ComponentProps<typeof Figures>['figures'] = [
    ['complete', text('coverage.complete'), totals.complete],
    ['left', text('coverage.left'), totals.total - totals.complete],
  ]
  if (words !== undefined) figures.push(['words', text('coverage.words'), words])
  return (
    <Panel title={`${getLabel(language)} · ${name}`} onClose={onClose}>
      {(header) => (
        <DrawerContent>
          {header}
          <Content>
            {isPartial(rows) && <MessageBox variant="warning" mb="lg" message={text('coverage.partial')} />}
            <Figures figures={figures} />
            <div className="tf-buttons">
              {toTranslate && (
                <Button variant="contained" onClick={() => start(translating)}>
                  <Icon icon="Edit" />
                  {text('coverage.translateInto', { language: getName(language) })}
                </Button>
              )}
              {renderJobButton('translate', 'Zap')}
              {toReview && (
                <Button variant="outlined" onClick={() => start(reviewing)}>
                  <Icon icon="Check" />
                  {text('coverage.review')}
                </Button>
              )}
              {renderJobButton('publish', 'Send')}
              {renderJobButton('discard', 'RotateCcw')}
            </div>
            <ul>
              {rows.map((row) => {
                const own = sumRecords([row], [language])
                const { id, name: label } = row.resource
                return (
                  FILTER_STATUSES.some((status) => own[status] > 0) && (
                    <li key={id}>
                      <div>{translateLabel(label, id)}</div>
                      <StatusLinks
                        resourceId={id}
                        language={language}
                        totals={own}
                        text={text}
                        locale={i18n.language}
                      />
                    </li>
                  )
                )
              })}
            </ul>
          </Content>
        </DrawerContent>
      )}
    </Panel>
  )
}
