import { type ResourceJSON, useResource, useTranslation, ViewHelpers } from 'adminjs'
import type { ReactElement } from 'react'

import type { Titled } from '../../src/admin/contract.js'
import type { ImportChange, ImportConflict, ImportError } from '../../src/exchange/result.js'
import { isProblemCode } from '../../src/field/problem.js'
import { checkMessages } from '../../src/workflow/checks/check.js'
import { h } from '../jsx.js'
import { getLanguageMarkup } from '../language/markup.js'
import { listFields } from '../settings.js'
import { useAppMessage } from '../text/use-app-message.js'
import { useLabels } from '../text/use-labels.js'
import { useText } from '../text/use-text.js'
import { Tick } from './choices.js'

interface NameProps {
  resourceId: string
  id: string
  title: string | undefined
  /** Default: whether it has a title, which the server gives only for a record that this admin may list. */
  isLinked?: boolean
}

/** Its link opens a new tab, because leaving the page would lose the report and the choices made in it. */
export function RecordName({
  resourceId,
  id,
  title,
  isLinked = title !== undefined,
}: NameProps): ReactElement {
  const text = useText()
  const name = title || text('exchange.record', { id })
  return (
    <div className="tf-record" dir="auto">
      {isLinked ? (
        <a href={new ViewHelpers().showUrl(resourceId, encodeURIComponent(id))} target="_blank">
          {name}
        </a>
      ) : (
        name
      )}
    </div>
  )
}

interface Props {
  resource: ResourceJSON
  item: Titled<ImportChange | ImportConflict | ImportError>
  kind: string
  /** For a conflict that can be overwritten. */
  choice?: { value: boolean; onChange(value: boolean): void } | undefined
}

/** One change, conflict, error or warning, with its place. */
export function ReportRow({ resource: usual, item, kind, choice }: Props): ReactElement {
  const text = useText()
  const resource = useResource(item.resource ?? '') ?? usual
  const labels = useLabels(resource)
  const { translateLabel } = useTranslation()
  const wordMessage = useAppMessage(resource.id)

  const { row, id, title, language, file } = item
  const field = listFields(resource).find((each) => each.name === item.field)
  const name = field ? labels.getFieldLabel(field) : item.field
  const label = name && language ? text('label', { label: name, language }) : name
  const place = [
    item.resource && translateLabel(resource.name, resource.id),
    label,
    file,
    row && text('exchange.row', { row }),
    'count' in item && text('exchange.rows', { number: item.count }),
  ]
    .filter(Boolean)
    .join(' · ')

  function describe({ code, reason, options, message }: ImportError): string {
    if (reason) return text(`reasons.${reason}`, options)
    if (Object.hasOwn(checkMessages, code)) return text(`checks.${code}`, options)
    if (!label || !isProblemCode(code)) return wordMessage(message)
    return text('problem', { label, problem: text(`problems.${code}`, options) })
  }

  function listSides({ before, after, language: tag }: ImportChange): ReactElement[] {
    const isNew = before === null && kind !== 'conflicts'
    const sides = before === after ? { confirmed: after } : isNew ? { after } : { before, after }
    return Object.entries(sides).map(([side, value]) => (
      <div key={side}>
        {!isNew && <small>{text(`exchange.${side}`)}</small>}
        {value === null ? <em>{text('exchange.empty')}</em> : <div {...getLanguageMarkup(tag)}>{value}</div>}
      </div>
    ))
  }

  const action = text('exchange.overwrite')
  return (
    <li>
      {(id || place) && (
        <div>
          {id && <RecordName resourceId={resource.id} id={id} title={title} />}
          <small>{place}</small>
        </div>
      )}
      {'after' in item && listSides(item)}
      {'code' in item && (
        <div className={kind}>
          {describe(item)}
          {choice && (
            <Tick
              label={action}
              name={text('inputAction', { action, label: `${title || id} · ${place}` })}
              {...choice}
            />
          )}
        </div>
      )}
    </li>
  )
}
