import { styled } from '@adminjs/design-system/styled-components'
import { type ResourceJSON, useTranslation } from 'adminjs'
import React, { type ReactElement, type ReactNode } from 'react'

import type { ImportReport, ReportedChange, ReportedError } from '../../src/admin/contract.js'
import { isProblemCode } from '../../src/field/problem.js'
import { factsOf } from '../language/facts.js'
import { Note } from '../section/note.js'
import { fieldsOf } from '../settings.js'
import { useAppMessage } from '../text/use-app-message.js'
import { useLabels } from '../text/use-labels.js'
import { useText } from '../text/use-text.js'
import { color, ink } from '../theme/colors.js'
import { font } from '../theme/tokens.js'

const Frame = styled.div((props) => ({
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
}))

const KINDS = ['errors', 'conflicts', 'changed', 'added'] as const

/** The causes that the plugin has words for. The others come in English, with their details. */
const WORDED = ['unknownRecord', 'unknownField', 'unknownEncoding', 'interrupted']

interface Props {
  resource: ResourceJSON
  report: ImportReport
  isApplied: boolean | undefined
  /** The choices and the button, which stand above what can be hundreds of rows. */
  children: ReactNode
}

/** What an import would do, or, once it is applied, what it has left undone. */
export function Report({ resource, report, isApplied, children }: Props): ReactElement {
  const text = useText()
  const labels = useLabels(resource)
  const { i18n } = useTranslation()
  const wordMessage = useAppMessage(resource.id)
  const fields = fieldsOf(resource)

  function labelOf({ field: name, language }: ReportedChange | ReportedError): string | undefined {
    const field = fields.find((each) => each.name === name)
    const label = field ? labels.ofField(field) : name
    return label && language ? text('label', { label, language }) : label
  }

  function causeOf(error: ReportedError): string {
    const { code, field, options } = error
    if (WORDED.includes(code)) return text(`exchange.causes.${code}`)
    if (!field || !isProblemCode(code)) return wordMessage(error.message)
    return text('problem', { label: labelOf(error), problem: text(`problems.${code}`, options) })
  }

  function rowOf(item: ReportedChange | ReportedError, at: number): ReactElement {
    const { row, id } = item
    const place = [row && text('exchange.row', { row }), id && text('exchange.record', { id })]
    return (
      <li key={at}>
        {row && (
          <div>
            {labelOf(item)}
            <small>{place.filter(Boolean).join(' · ')}</small>
          </div>
        )}
        {'code' in item ? (
          <div className="errors">{causeOf(item)}</div>
        ) : (
          (['before', 'after'] as const).map(
            (side) =>
              item[side] !== null && (
                <div key={side}>
                  {item.before !== null && <small>{text(`exchange.${side}`)}</small>}
                  <div {...factsOf(item.language).markup}>{item[side]}</div>
                </div>
              ),
          )
        )}
      </li>
    )
  }

  return (
    <Frame>
      <dl>
        {(['added', 'changed', 'unchanged', 'conflicts', 'errors'] as const).map((kind) => {
          const total = kind === 'unchanged' ? report.unchanged : report[kind].total
          return (
            <div key={kind} className={total ? kind : ''}>
              <dt>{text(`exchange.${kind}`)}</dt>
              <dd>{total.toLocaleString(i18n.language)}</dd>
            </div>
          )
        })}
      </dl>
      {children}
      {KINDS.slice(0, isApplied ? 2 : undefined).map((kind) => {
        const { total, rows } = report[kind]
        const title = text(`exchange.${kind}`)
        return (
          total > 0 && (
            <section key={kind} aria-label={title}>
              <h3>{title}</h3>
              {kind === 'conflicts' && <Note>{text('exchange.aboutConflicts')}</Note>}
              {total > rows.length && <Note>{text('exchange.firstRows', { number: rows.length })}</Note>}
              <ul>{rows.map(rowOf)}</ul>
            </section>
          )
        )
      })}
    </Frame>
  )
}
