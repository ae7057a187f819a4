import { useTranslation } from 'adminjs'
import type { ReactElement } from 'react'

import type { JobName } from '../../src/admin/contract.js'
import { groupBy } from '../../src/field/group-by.js'
import { h } from '../jsx.js'
import { useText } from '../text/use-text.js'
import type { CoverageRow } from './use-coverage.js'

/** The resources that a job does not reach, by reason. */
export function LeftOut({ job, rows }: { job: JobName; rows: CoverageRow[] }): ReactElement {
  const text = useText()
  const { translateLabel } = useTranslation()
  const byReason = groupBy(rows, ({ coverage }) =>
    coverage ? (coverage.obstacles[job] ?? 'notAllowed') : 'notCounted',
  )
  return (
    <section aria-label={text('jobs.leftOut')}>
      <h3>{text('jobs.leftOut')}</h3>
      <ul>
        {[...byReason].map(([reason, own]) => (
          <li key={reason}>
            <div>
              {own.map(({ resource }) => translateLabel(resource.name, resource.id)).join(', ')}
              <small>{text(`jobs.obstacles.${reason}`)}</small>
            </div>
          </li>
        ))}
      </ul>
    </section>
  )
}
