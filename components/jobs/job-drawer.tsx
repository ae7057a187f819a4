import { ActionHeader, type ActionProps } from 'adminjs'
import { type ReactElement, useState } from 'react'
import { useNavigate, useSearchParams } from 'react-router-dom'

import { type ActionSettings, SETTINGS_KEY, TRANSLATIONS_PROPERTY } from '../../src/admin/contract.js'
import { Tick } from '../exchange/choices.js'
import { h } from '../jsx.js'
import { useContentLanguage } from '../language/use-content-language.js'
import { useListFilters } from '../list/use-list-filters.js'
import { listLanguages } from '../settings.js'
import { useText } from '../text/use-text.js'
import { JobForm } from './job-form.js'

/** A job for a list's filter, or for its selected records. */
export default function JobDrawer(props: ActionProps): ReactElement {
  const { resource, action, records } = props
  const text = useText()
  const navigate = useNavigate()
  const [query] = useSearchParams()
  const filters = useListFilters()
  const [isFiltered, setIsFiltered] = useState(true)
  const shown = useContentLanguage(resource)
  const { job = 'translate' }: ActionSettings = action.custom[SETTINGS_KEY]

  const [primary, second = shown] = listLanguages(resource)
  const filtered = filters?.[`filters.${TRANSLATIONS_PROPERTY}`]?.split(':')[1]
  // `records` lacks those that were deleted after the list was opened, and they have to be accounted for too.
  const selected = query.get('recordIds')?.split(',') ?? (records ?? []).map(({ id }) => String(id))
  const ids = action.actionType === 'bulk' ? [...new Set(selected)] : undefined
  return (
    <JobForm
      job={job}
      resources={[resource]}
      targets={[{ resourceId: resource.id, ids, filters: isFiltered && !ids ? filters : undefined }]}
      language={filtered ?? (shown === primary && job !== 'publish' ? second : shown)}
      header={action.showInDrawer && <ActionHeader {...props} omitActions />}
      onClose={() => navigate(`${resource.href}?${new URLSearchParams({ ...filters, refresh: 'true' })}`)}
    >
      {filters && !ids && (
        <Tick label={text('exchange.onlyFiltered')} value={isFiltered} onChange={setIsFiltered} />
      )}
    </JobForm>
  )
}
