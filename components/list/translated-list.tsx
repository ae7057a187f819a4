import { type ActionProps, type BasePropertyJSON, useTranslation } from 'adminjs'
import { type ComponentType, type ReactElement, type SetStateAction, useMemo, useRef } from 'react'

import { useFilterKeyboard } from '../filter/use-filter-keyboard.js'
import { Fragment, h } from '../jsx.js'
import { HeaderSlot } from '../page/header-slot.js'
import { getSettings, hasQueries, resolveProperty } from '../settings.js'
import { useLabels } from '../text/use-labels.js'
import { listColumns } from './columns.js'
import { ListActions } from './list-actions.js'
import { ListFrame, NO_RECORDS } from './list-frame.js'
import { SearchBox } from './search-box.js'
import { useListAddress } from './use-list-address.js'
import { useAppliedSearch } from './use-search.js'

interface Props extends ActionProps {
  language: string
  component: ComponentType<ActionProps>
}

/** A list component, given the columns for the content language. */
export function TranslatedList({ language, component: List, ...props }: Props): ReactElement {
  const labels = useLabels(props.resource)
  const { language: interfaceLanguage } = useTranslation().i18n
  const resource = useMemo(() => {
    const listProperties = listColumns(props.resource, language, labels)
    const titleProperty = listProperties.find((property) => property.isTitle) ?? props.resource.titleProperty
    return { ...props.resource, listProperties, titleProperty }
  }, [props.resource, language, interfaceLanguage])

  useFilterKeyboard(resource.id)
  const { isSettled, goToFirstPage } = useListAddress(resource, language)
  const frame = useRef<HTMLDivElement>(null)
  /** The list reports its total once it has drawn its rows. With a total but no rows, the page is past the end. */
  function onTotal(total: SetStateAction<string>): void {
    props.setTag?.(total)
    if (Number(total) > 0 && frame.current?.querySelector(NO_RECORDS)) goToFirstPage()
  }

  const search = useAppliedSearch()
  const isSearched = (property: BasePropertyJSON): boolean => {
    const { field, value } = getSettings(property)
    return Boolean(field ?? value) && resolveProperty(resource, property).field.isProse
  }
  const canSearch =
    hasQueries(resource) && [...resource.listProperties, ...resource.filterProperties].some(isSearched)
  // A new key fetches the rows again, and drops an answer to an earlier language or search that is still on its way.
  const key = JSON.stringify([resource.id, language, interfaceLanguage, search])
  return (
    <>
      <HeaderSlot resource={resource} action={props.action} place="actions">
        <ListActions resource={resource} />
      </HeaderSlot>
      {canSearch && <SearchBox key={resource.id} resource={resource} />}
      <ListFrame frameRef={frame}>
        {isSettled && <List key={key} {...props} resource={resource} setTag={onTotal} />}
      </ListFrame>
    </>
  )
}
