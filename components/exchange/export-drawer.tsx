import type { ActionProps } from 'adminjs'
import { type ReactElement, useState } from 'react'

import { listJobLanguages, useListLanguages } from '../jobs/languages.js'
import { h } from '../jsx.js'
import { useListFilters } from '../list/use-list-filters.js'
import { useCurrentLanguages } from '../page/use-current-languages.js'
import { listLanguages } from '../settings.js'
import { useText } from '../text/use-text.js'
import { PairPicker } from '../translate/pair-picker.js'
import type { Pair } from '../translate/pair.js'
import { Tick } from './choices.js'
import { DrawerHeader } from './drawer-header.js'
import { ExportForm } from './export-form.js'

/** Exports one resource, from its list. */
export default function ExportDrawer(props: ActionProps): ReactElement {
  const { resource, action } = props
  const text = useText()
  const filters = useListFilters()
  const languages = listLanguages(resource)
  const [filtered, shown] = useListLanguages(resource)
  const own = listJobLanguages(resource, 'translate', useCurrentLanguages(resource, action.name))
  const to = filtered ?? (own.includes(shown) ? shown : (own[0] ?? languages[1] ?? ''))
  const [chosen, setPair] = useState<Pair>()
  const pair = chosen ?? { from: languages.find((each) => each !== to) ?? '', to }
  const [isFiltered, setIsFiltered] = useState(true)

  return (
    <ExportForm
      resourceId={resource.id}
      choices={{ ...(isFiltered && filters), source: pair.from, target: pair.to }}
      header={<DrawerHeader {...props} />}
    >
      <PairPicker languages={languages} pair={pair} onChange={setPair} />
      {filters && <Tick label={text('exchange.onlyFiltered')} value={isFiltered} onChange={setIsFiltered} />}
    </ExportForm>
  )
}
