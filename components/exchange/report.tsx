import { styled } from '@adminjs/design-system/styled-components'
import { type ResourceJSON, useTranslation } from 'adminjs'
import type { ComponentProps, ReactElement, ReactNode } from 'react'

import type { ImportReport } from '../../src/admin/contract.js'
import { h } from '../jsx.js'
import { Note } from '../section/note.js'
import { useText } from '../text/use-text.js'
import { color, ink } from '../theme/colors.js'
import { font } from '../theme/tokens.js'
import { ReportRow } from './report-row.js'

export const ReportFrame = styled.div((props) => ({
  font: `14px/20px ${font(props)}`,
  color: color.text(props),
  overflowWrap: 'anywhere',
  dl: { display: 'flex', flexWrap: 'wrap', gap: '8px min(32px, 5vw)', marginBottom: 24 },
  dd: { fontSize: 24, lineHeight: '32px' },
  'dt, small': { display: 'block', fontSize: 12, color: ink.grey80(props) },
  h3: { margin: '32px 0 8px', fontSize: 16, fontWeight: 700 },
  li: { display: 'flex', flexWrap: 'wrap', gap: '4px 24px', padding: '8px 0' },
  'li + li': { borderTop: `1px solid ${color.border(props)}` },
  'li > *': { flex: '9999 1 220px', whiteSpace: 'pre-wrap' },
  'li > :first-child': { flex: '1 1 180px' },
  // A short right-to-left text stays below its caption.
  '[dir]': { width: 'fit-content' },
  em: { fontStyle: 'italic', color: ink.grey80(props) },
  '.tf-record': {
    display: '-webkit-box',
    WebkitBoxOrient: 'vertical',
    WebkitLineClamp: '2',
    overflow: 'hidden',
    whiteSpace: 'normal',
  },
  '.tf-record a': { color: ink.primary100(props), outlineOffset: -1 },
  'li > .conflicts': {
    flexBasis: '100%',
    display: 'flex',
    flexWrap: 'wrap',
    justifyContent: 'space-between',
    gap: '4px 24px',
    color: ink.warning(props),
    '> *': { margin: 0, color: color.text(props) },
  },
  '.tf-actions': { display: 'flex', flexWrap: 'wrap', gap: 8 },
  '.errors': { color: ink.error(props) },
  '.warnings': { color: ink.warning(props) },
}))

/** An error with `count` stands for that many. */
const countRows = (rows: readonly object[]): number =>
  rows.reduce<number>((sum, row) => sum + ('count' in row ? Number(row.count) : 1), 0)

const KINDS = ['errors', 'conflicts', 'warnings', 'changed', 'added'] as const

interface Props {
  resource: ResourceJSON
  report: ImportReport
  /** Only for a preview: the keys of the conflicts to overwrite. */
  overwrite: { keys: ReadonlySet<string>; onChange(keys: Set<string>): void } | undefined
  /** The choices and the button, which stand above what can be hundreds of rows. */
  children: ReactNode
}

/** Numbers with their captions. One that is not zero is styled by its kind. */
export function Figures({
  figures,
}: {
  figures: [kind: string, caption: string, number: number][]
}): ReactElement {
  const { i18n } = useTranslation()
  return (
    <dl>
      {figures.map(([kind, caption, number]) => (
        <div key={kind} className={number ? kind : ''}>
          <dt>{caption}</dt>
          <dd>{number.toLocaleString(i18n.language)}</dd>
        </div>
      ))}
    </dl>
  )
}

/** What an import would do, or, after Save, what it has left undone. */
export function Report({ resource, report, overwrite, children }: Props): ReactElement {
  const text = useText()

  function getChoice(key: string): ComponentProps<typeof ReportRow>['choice'] {
    if (!overwrite) return undefined
    const { keys, onChange } = overwrite
    return {
      value: keys.has(key),
      onChange: (isChosen) =>
        onChange(new Set(isChosen ? [...keys, key] : [...keys].filter((each) => each !== key))),
    }
  }

  const counted = ['added', 'changed', 'unchanged', 'conflicts', 'warnings', 'errors'] as const
  return (
    <ReportFrame>
      <Figures
        figures={counted.map((kind) => [
          kind,
          text(`exchange.${kind}`),
          kind === 'unchanged' ? report.unchanged : report[kind].total,
        ])}
      />
      {children}
      {KINDS.slice(0, overwrite ? undefined : 3).map((kind) => {
        const { total, rows } = report[kind]
        const title = text(`exchange.${kind}`)
        return (
          total > 0 && (
            <section key={kind} aria-label={title}>
              <h3>{title}</h3>
              {kind === 'conflicts' && (
                <Note>{text(overwrite ? 'exchange.aboutConflicts' : 'exchange.aboutConflictsLeft')}</Note>
              )}
              {total > countRows(rows) && <Note>{text('exchange.firstRows', { number: rows.length })}</Note>}
              <ul>
                {rows.map((item, at) => (
                  <ReportRow
                    key={at}
                    resource={resource}
                    item={item}
                    kind={kind}
                    choice={'key' in item ? getChoice(item.key) : undefined}
                  />
                ))}
              </ul>
            </section>
          )
        )
      })}
    </ReportFrame>
  )
}
