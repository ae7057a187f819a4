import { useTranslation, ViewHelpers } from 'adminjs'
import { type CSSProperties, type KeyboardEvent, type ReactElement, useMemo } from 'react'
import { Link } from 'react-router-dom'

import { Fragment, h } from '../jsx.js'
import { useLanguageName } from '../language/use-language-name.js'
import { listLanguages } from '../settings.js'
import { useText } from '../text/use-text.js'
import { MatrixFrame } from './matrix-frame.js'
import { StatusLinks } from './status-links.js'
import { isPartial, sumRecords, sumWords, toPercent, type Totals } from './totals.js'
import type { CoverageRow } from './use-coverage.js'

/** With more languages than this, a cell has room for its share alone, and its panel has the rest. */
const MAX_DETAILED = 12

/** One cell. Without a resource, it is a language's total. */
export interface CellPlace {
  resourceId: string | undefined
  language: string
}

interface Props {
  rows: CoverageRow[]
  onOpen(place: CellPlace): void
}

const STEPS: Record<string, [down: number, right: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
}

/** The arrow keys lead to the next cell that has a button. */
function moveFocus(event: KeyboardEvent<HTMLTableElement>): void {
  const cell = (event.target as Element).closest('td')
  const step = STEPS[event.key]
  if (!cell || !step || event.altKey || event.metaKey) return
  event.preventDefault()
  const sign = getComputedStyle(cell).direction === 'rtl' ? -1 : 1
  let [row, column] = [cell.closest('tr')?.rowIndex ?? 0, cell.cellIndex]
  for (let next; (next = event.currentTarget.rows[(row += step[0])]?.cells[(column += step[1] * sign)]);) {
    const button = next.querySelector('button')
    if (button) return button.focus()
  }
}

/** Resources by languages, with their totals first. */
export function Matrix({ rows, onOpen }: Props): ReactElement {
  const text = useText()
  const getName = useLanguageName()
  const { translateLabel, i18n } = useTranslation()
  const locale = i18n.language
  const formats = useMemo(
    () => ({
      number: new Intl.NumberFormat(locale),
      brief: new Intl.NumberFormat(locale, { notation: 'compact' }),
      percent: new Intl.NumberFormat(locale, { style: 'percent' }),
    }),
    [locale],
  )
  const languages = [
    ...new Set(
      rows.flatMap(
        ({ resource, coverage }) =>
          coverage?.languages.map(({ language }) => language) ?? listLanguages(resource),
      ),
    ),
  ]
  const isDense = languages.length > MAX_DETAILED

  function renderShare(totals: Totals, button?: { name: string; place: CellPlace }): ReactElement {
    const percent = toPercent(totals)
    const share = formats.percent.format(percent / 100)
    const look = {
      className: 'tf-share',
      style: { '--share': `${percent}%` } as CSSProperties,
      'data-complete': percent === 100 || undefined,
    }
    if (!button) return <span {...look}>{share}</span>
    const { name, place } = button
    return (
      <button
        type="button"
        aria-haspopup="dialog"
        aria-label={text('languageStatus', {
          language: `${name}, ${getName(place.language)}`,
          status: share,
        })}
        // Tab would have a thousand stops. The arrow keys lead on from the totals.
        tabIndex={isDense && place.resourceId ? -1 : 0}
        onClick={() => onOpen(place)}
        {...look}
      >
        {share}
      </button>
    )
  }

  function renderWords(summed: CoverageRow[], of: string[], format = formats.number): string {
    const words = sumWords(summed, of)
    return words === undefined ? '…' : format.format(words)
  }

  function renderCells(summed: CoverageRow[], name: string, resourceId?: string): ReactElement {
    const all = sumRecords(summed, languages)
    return (
      <>
        {languages.map((language) => {
          const totals = sumRecords(summed, [language])
          return (
            <td key={language} data-language={language}>
              {totals.total > 0 ? renderShare(totals, { name, place: { resourceId, language } }) : '—'}
              {!isDense && <StatusLinks {...{ resourceId, language, totals, text, locale }} isBrief />}
            </td>
          )
        })}
        <td>{all.total > 0 ? renderShare(all) : '—'}</td>
        <td>{renderWords(summed, languages)}</td>
      </>
    )
  }

  function renderRow(row: CoverageRow): ReactElement {
    const { resource, coverage, failure } = row
    const name = translateLabel(resource.name, resource.id)
    const total = coverage?.total ?? 0
    return (
      <tr key={resource.id} aria-busy={!coverage && !failure}>
        <th scope="row">
          <Link to={new ViewHelpers().resourceUrl({ resourceId: resource.id })}>{name}</Link>
          {coverage && !isDense && (
            <small>
              {text(total === 1 ? 'coverage.oneRecord' : 'coverage.records', {
                number: formats.number.format(total),
              })}
            </small>
          )}
        </th>
        {coverage ? (
          renderCells([row], name, resource.id)
        ) : (
          <td colSpan={languages.length + 2}>
            <small>{text(failure ? 'coverage.failed' : 'exchange.counting')}</small>
          </td>
        )}
      </tr>
    )
  }

  return (
    <MatrixFrame
      role="region"
      aria-label={text('translations')}
      tabIndex={0}
      data-dense={isDense || undefined}
    >
      <table onKeyDown={moveFocus}>
        <thead>
          <tr>
            <th scope="col">{text('coverage.resources')}</th>
            {languages.map((language) => (
              <th key={language} scope="col" title={getName(language)}>
                {isDense ? (
                  language
                ) : (
                  <>
                    {getName(language)} <small>[{language}]</small>
                  </>
                )}
              </th>
            ))}
            <th scope="col">{text('coverage.total')}</th>
            <th scope="col">{text('coverage.words')}</th>
          </tr>
        </thead>
        <tbody>
          <tr className="tf-totals">
            <th scope="row">
              {text('coverage.all')}
              {isPartial(rows) && <small>{text('coverage.partial')}</small>}
            </th>
            {renderCells(rows, text('coverage.all'))}
          </tr>
          <tr className="tf-totals">
            <th scope="row">{text('coverage.words')}</th>
            {languages.map((language) => (
              <td key={language} data-language={language}>
                {renderWords(rows, [language], isDense ? formats.brief : formats.number)}
              </td>
            ))}
            <td />
            <td />
          </tr>
          {rows.map(renderRow)}
        </tbody>
      </table>
    </MatrixFrame>
  )
}
