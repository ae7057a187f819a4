import { styled } from '@adminjs/design-system/styled-components'
import { type RecordJSON, type ResourceJSON, type ShowPropertyProps, ViewHelpers } from 'adminjs'
import type { MouseEvent, ReactElement } from 'react'
import { Link } from 'react-router-dom'

import {
  CONTENT_LANGUAGE_PARAMETER,
  type FieldSettings,
  FILTER_STATUSES,
  type FilterStatus,
} from '../../src/admin/contract.js'
import { Fragment, h } from '../jsx.js'
import { useLanguageName } from '../language/use-language-name.js'
import { listFields, listLanguages } from '../settings.js'
import { StatusMark } from '../status/status-mark.js'
import { findReviewStatus, isUnpublished, listLocks } from '../status/status.js'
import { useText } from '../text/use-text.js'
import { space } from '../theme/tokens.js'
import { isFilled } from '../value/shown-language.js'
import { Chip } from './chip.js'

const PER_ROW = 4
const MAX_BADGES = 12

const Grid = styled.div`
  display: inline-grid;
  grid-template-columns: repeat(${PER_ROW}, auto);
  gap: ${space.xs};
  vertical-align: middle;
`

/** A click on the row opens the record too. */
const keepFromRow = (event: MouseEvent): void => event.stopPropagation()

/** A language can lack one field and be outdated in another. */
function listWork(
  resource: ResourceJSON,
  record: RecordJSON,
  fields: FieldSettings[],
  language: string,
): FilterStatus[] {
  const statuses = fields
    .filter((field) => field.languages.includes(language))
    .map((field) =>
      isFilled(record, field, language) ? findReviewStatus(record, field, language) : 'missing',
    )
  const isDraft = statuses.some((status) => status !== 'missing') && isUnpublished(resource, record, language)
  return FILTER_STATUSES.filter((status) => (status === 'draft' ? isDraft : statuses.includes(status)))
}

/** The record's page in a language: its form where the admin may edit that, else its show page. */
function getRecordUrl(resourceId: string, record: RecordJSON, language: string): string | undefined {
  const pages = listLocks(record).includes(language) ? ['show', 'edit'] : ['edit', 'show']
  const actionName = pages.find((page) => record.recordActions.some(({ name }) => name === page))
  const search = `?${new URLSearchParams({ [CONTENT_LANGUAGE_PARAMETER]: language })}`
  return (
    actionName && new ViewHelpers().recordActionUrl({ resourceId, recordId: record.id, actionName, search })
  )
}

/** The status of each of a record's languages. A field that is empty in all of them is no work. */
export default function LanguageBadges({ resource, record }: ShowPropertyProps): ReactElement {
  const text = useText()
  const getLanguageName = useLanguageName()
  const fields = listFields(resource).filter(
    (field) => field.isWork && field.languages.some((each) => isFilled(record, field, each)),
  )
  if (fields.length === 0) return <>—</>

  const badges = listLanguages(resource)
    .filter((language) => fields.some((field) => field.languages.includes(language)))
    .map((language) => {
      const work = listWork(resource, record, fields, language)
      const words = (work.length > 0 ? work : ['complete']).map((each) => text(`status.${each}`))
      const label = text('languageStatus', { language: getLanguageName(language), status: words.join(', ') })
      return { language, work, label }
    })
  // Where not all of them fit, those that need work come first.
  if (badges.length > MAX_BADGES) badges.sort((one, other) => other.work.length - one.work.length)
  const rest = badges.length > MAX_BADGES ? badges.splice(MAX_BADGES - 1) : []
  const restLabel = rest.map(({ label }) => label).join('\n')

  return (
    <Grid>
      {badges.map(({ language, work, label }) => {
        const to = getRecordUrl(resource.id, record, language)
        // The name starts with the visible code, which is what somebody who steers by voice will say.
        const shared = {
          'aria-label': `${language}, ${label}`,
          title: label,
          'data-status': work[0] ?? 'filled',
        }
        const mark = work.flatMap((each) =>
          each === 'missing' ? [] : <StatusMark key={each} mark={each} size={10} />,
        )
        return to ? (
          <Chip key={language} as={Link} to={to} onClick={keepFromRow} {...shared}>
            {language}
            {mark}
          </Chip>
        ) : (
          <Chip key={language} role="img" {...shared}>
            {language}
            {mark}
          </Chip>
        )
      })}
      {rest.length > 0 && (
        <Chip data-status={rest[0]?.work[0] ?? 'filled'} role="img" aria-label={restLabel} title={restLabel}>
          {text('moreLanguages', { number: rest.length })}
        </Chip>
      )}
    </Grid>
  )
}
