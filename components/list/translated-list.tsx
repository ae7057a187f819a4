import { styled } from '@adminjs/design-system/styled-components'
import { type ActionProps, type BasePropertyJSON, useTranslation } from 'adminjs'
import { type ComponentType, type ReactElement, useMemo } from 'react'

import { Fragment, h } from '../jsx.js'
import { HeaderSlot } from '../page/header-slot.js'
import { getSettings, hasQueries, resolveProperty } from '../settings.js'
import { useLabels } from '../text/use-labels.js'
import { space } from '../theme/tokens.js'
import { listColumns } from './columns.js'
import { ListActions } from './list-actions.js'
import { SearchBox, useSearch } from './search-box.js'

/** Several languages side by side need the room that AdminJS spends on padding. */
const Compact = styled.div`
  td {
    padding: 12px ${space.md};
    word-break: normal;
  }
  .adminjs_SortLink .adminjs_Icon {
    margin-inline-start: ${space.xs};
  }
  thead td:last-child {
    width: 1px !important;
  }
`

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

  const search = useSearch()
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
      <Compact>
        <List key={key} {...props} resource={resource} />
      </Compact>
    </>
  )
}
