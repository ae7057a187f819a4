import { ActionHeader, type ActionProps } from 'adminjs'
import { type ReactElement, useState } from 'react'

import { h } from '../jsx.js'
import { useContentLanguage } from '../language/use-content-language.js'
import { useListFilters } from '../list/use-list-filters.js'
import { listLanguages } from '../settings.js'
import { useText } from '../text/use-text.js'
import { PairPicker } from '../translate/pair-picker.js'
import { Tick } from './choices.js'
import { ExportForm } from './export-form.js'

/** Exports one resource, from its list. */
export default function ExportDrawer(props: ActionProps): ReactElement {
  const { resource, action } = props
  const text = useText()
  const filters = useListFilters()
  const languages = listLanguages(resource)
  const [from = '', second = ''] = languages
  const shown = useContentLanguage(resource)
  const [pair, setPair] = useState({ from, to: shown === from ? second : shown })
  const [isFiltered, setIsFiltered] = useState(true)

  return (
    <ExportForm
      resourceId={resource.id}
      choices={{ ...(isFiltered && filters), source: pair.from, target: pair.to }}
      header={action.showInDrawer && <ActionHeader {...props} omitActions />}
    >
      <PairPicker languages={languages} pair={pair} onChange={setPair} />
      {filters && <Tick label={text('exchange.onlyFiltered')} value={isFiltered} onChange={setIsFiltered} />}
    </ExportForm>
  )
}
