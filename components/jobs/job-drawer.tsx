import type { ActionProps } from 'adminjs'
import { type ReactElement, useState } from 'react'
import { useNavigate, useSearchParams } from 'react-router-dom'

import { type ActionSettings, SETTINGS_KEY } from '../../src/admin/contract.js'
import { Tick } from '../exchange/choices.js'
import { DrawerHeader } from '../exchange/drawer-header.js'
import { h } from '../jsx.js'
import { useListFilters } from '../list/use-list-filters.js'
import { useCurrentLanguages } from '../page/use-current-languages.js'
import { useText } from '../text/use-text.js'
import { JobForm } from './job-form.js'
import { listJobLanguages, useListLanguages } from './languages.js'

/** A job for a list's filter, or for its selected records. */
export default function JobDrawer(props: ActionProps): ReactElement | null {
  const { resource, action, records } = props
  const text = useText()
  const navigate = useNavigate()
  const [query] = useSearchParams()
  const filters = useListFilters()
  const [isFiltered, setIsFiltered] = useState(true)
  const wishes = useListLanguages(resource)
  const locks = useCurrentLanguages(resource, action.name)
  const { job = 'translate' }: ActionSettings = action.custom[SETTINGS_KEY]
  if (!locks) return null

  const open = listJobLanguages(resource, job, locks)
  // A rule that goes by the record allows nothing without one. The count then says what is skipped.
  const languages = open.length > 0 ? open : listJobLanguages(resource, job)
  // `records` lacks those that were deleted after the list was opened, and they have to be accounted for too.
  const selected = query.get('recordIds')?.split(',') ?? (records ?? []).map(({ id }) => String(id))
  const ids = action.actionType === 'bulk' ? [...new Set(selected)] : undefined
  return (
    <JobForm
      job={job}
      resources={[resource]}
      targets={[
        { resourceId: resource.id, languages, ids, filters: isFiltered && !ids ? filters : undefined },
      ]}
      language={wishes.find((each) => each && languages.includes(each)) ?? languages[0] ?? wishes[1]}
      header={<DrawerHeader {...props} />}
      onClose={() => navigate(`${resource.href}?${new URLSearchParams({ ...filters, refresh: 'true' })}`)}
    >
      {filters && !ids && (
        <Tick label={text('exchange.onlyFiltered')} value={isFiltered} onChange={setIsFiltered} />
      )}
    </JobForm>
  )
}
