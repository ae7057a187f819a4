import { styled } from '@adminjs/design-system/styled-components'
import { type ResourceJSON, useResource, useTranslation } from 'adminjs'
import type { ReactElement, ReactNode } from 'react'

import type { ImportReport } from '../../src/admin/contract.js'
import { isProblemCode } from '../../src/field/problem.js'
import { checkMessages } from '../../src/workflow/checks/check.js'
import type { ImportChange, ImportError } from '../../src/exchange/result.js'
import { h } from '../jsx.js'
import { getLanguageMarkup } from '../language/markup.js'
import { Note } from '../section/note.js'
import { listFields } from '../settings.js'
import { useAppMessage } from '../text/use-app-message.js'
import { useLabels } from '../text/use-labels.js'
import { useText } from '../text/use-text.js'
import { color, ink } from '../theme/colors.js'
import { font } from '../theme/tokens.js'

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
  '.errors': { color: ink.error(props) },
  '.warnings': { color: ink.warning(props) },
}))

const KINDS = ['errors', 'conflicts', 'warnings', 'changed', 'added'] as const

interface Props {
  resource: ResourceJSON
  report: ImportReport
  isApplied: boolean | undefined
  /** The choices and the button, which stand above what can be hundreds of rows. */
  children: ReactNode
}

interface RowProps {
  resource: ResourceJSON
  item: ImportChange | ImportError
  kind: string
}

/** One change, error or warning, with its place. */
export function ReportRow({ resource: usual, item, kind }: RowProps): ReactElement {
  const text = useText()
  const resource = useResource(item.resource ?? '') ?? usual
  const labels = useLabels(resource)
  const { translateLabel } = useTranslation()
  const wordMessage = useAppMessage(resource.id)

  const { row, id, language, file } = item
  const field = listFields(resource).find((each) => each.name === item.field)
  const name = field ? labels.getFieldLabel(field) : item.field
  const label = name && language ? text('label', { label: name, language }) : name
  const place = [
    file,
    row && text('exchange.row', { row }),
    item.resource && translateLabel(resource.name, resource.id),
    id && text('exchange.record', { id }),
  ].filter(Boolean)

  function describe({ code, reason, options, message }: ImportError): string {
    if (reason) return text(`reasons.${reason}`, options)
    if (Object.hasOwn(checkMessages, code)) return text(`checks.${code}`, options)
    if (!label || !isProblemCode(code)) return wordMessage(message)
    return text('problem', { label, problem: text(`problems.${code}`, options) })
  }

  function listSides({ before, after, language: tag }: ImportChange): ReactElement[] {
    const sides = before === after ? { confirmed: after } : before === null ? { after } : { before, after }
    return Object.entries(sides).map(([side, value]) => (
      <div key={side}>
        {before !== null && <small>{text(`exchange.${side}`)}</small>}
        <div {...getLanguageMarkup(tag)}>{value}</div>
      </div>
    ))
  }

  return (
    <li>
      {place.length > 0 && (
        <div>
          {label}
          <small>{place.join(' · ')}</small>
        </div>
      )}
      {'code' in item ? <div className={kind}>{describe(item)}</div> : listSides(item)}
    </li>
  )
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

/** What an import would do, or, once it is applied, what it has left undone. */
export function Report({ resource, report, isApplied, children }: Props): ReactElement {
  const text = useText()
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
      {KINDS.slice(0, isApplied ? 3 : undefined).map((kind) => {
        const { total, rows } = report[kind]
        const title = text(`exchange.${kind}`)
        return (
          total > 0 && (
            <section key={kind} aria-label={title}>
              <h3>{title}</h3>
              {kind === 'conflicts' && <Note>{text('exchange.aboutConflicts')}</Note>}
              {total > rows.length && <Note>{text('exchange.firstRows', { number: rows.length })}</Note>}
              <ul>
                {rows.map((item, at) => (
                  <ReportRow key={at} resource={resource} item={item} kind={kind} />
                ))}
              </ul>
            </section>
          )
        )
      })}
    </ReportFrame>
  )
}
