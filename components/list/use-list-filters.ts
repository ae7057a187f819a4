import { useSearchParams } from 'react-router-dom'

/** The filters in the address, which AdminJS hands on from a list to its drawers. Undefined if there are none. */
export function useListFilters(): Record<string, string> | undefined {
  const [search] = useSearchParams()
  const filters = Array.from(search).filter(([key, value]) => key.startsWith('filters.') && value)
  return filters.length > 0 ? Object.fromEntries(filters) : undefined
}
