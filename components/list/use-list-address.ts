/** Keeps the page, the order and the filters in a list's address in step with what the editor sees and does. */
import { type ReduxState, type ResourceJSON, ViewHelpers } from 'adminjs'
import { useEffect, useState } from 'react'
import { useStore } from 'react-redux'
import { useSearchParams } from 'react-router-dom'

import { getSettings } from '../settings.js'

const LIST_PARAMETER = /^(filters\.|(sortBy|direction|page|perPage)$)/

/** The list that was shown last, for as long as the editor stays on the pages of its resource. */
let origin: { resourceId: string; parameters: [string, string][]; unsubscribe(): void } | undefined

function forgetOrigin(): void {
  origin?.unsubscribe()
  origin = undefined
}

const pickListParameters = (query: URLSearchParams): [string, string][] =>
  [...query].filter(([key]) => LIST_PARAMETER.test(key))

/** After a save or a deletion, AdminJS goes to the list with `refresh`, but without its filters, order and page. */
function restoreOrigin(query: URLSearchParams, resourceId: string): void {
  if (origin?.resourceId !== resourceId || !query.has('refresh') || pickListParameters(query).length > 0)
    return
  for (const [key, value] of origin.parameters) query.append(key, value)
}

/** A language that has lost its column hands the order over to its field's first column. */
function sortByVisibleColumn(query: URLSearchParams, { properties, listProperties }: ResourceJSON): void {
  const isListed = (name: string): boolean => listProperties.some(({ propertyPath }) => propertyPath === name)
  const sorted = Object.values(properties).find(({ propertyPath }) => propertyPath === query.get('sortBy'))
  if (!sorted || isListed(sorted.propertyPath)) return
  const field = getSettings(sorted).value?.field
  if (field && isListed(field)) query.set('sortBy', field)
}

interface ListAddress {
  /** False while the address is being corrected, when no rows should be fetched for it. */
  isSettled: boolean
  goToFirstPage(): void
}

/** `resource` has the columns that are shown in `language`. */
export function useListAddress(resource: ResourceJSON, language: string): ListAddress {
  const store = useStore<ReduxState>()
  const [query, setQuery] = useSearchParams()
  const [pageLanguage, setPageLanguage] = useState(language)
  const resourceId = resource.id

  const wanted = new URLSearchParams(query)
  restoreOrigin(wanted, resourceId)
  sortByVisibleColumn(wanted, resource)
  // Another language has another order, and other matches.
  if (language !== pageLanguage) wanted.delete('page')
  const isSettled = String(wanted) === String(query)

  useEffect(() => {
    if (!isSettled) return setQuery(wanted, { replace: true })
    setPageLanguage(language)
    forgetOrigin()
    const path = encodeURI(`${new ViewHelpers().resourceUrl({ resourceId })}/`)
    // AdminJS tells its store of each change of the route.
    const unsubscribe = store.subscribe(() => {
      if (!`${window.location.pathname}/`.startsWith(path)) forgetOrigin()
    })
    origin = { resourceId, parameters: pickListParameters(query), unsubscribe }
  }, [resourceId, language, query, isSettled])

  function goToFirstPage(): void {
    if (!wanted.has('page')) return
    wanted.delete('page')
    setQuery(wanted, { replace: true })
  }

  return { isSettled, goToFirstPage }
}
