import { useEffect, useRef, useState } from 'react'
import { useLocation, useSearchParams } from 'react-router-dom'

import { SEARCH_FILTERS } from '../../src/admin/contract.js'

/** A search starts this long after the last key. */
const DELAY = 350
const KEYS = { active: `filters.${SEARCH_FILTERS.active}`, all: `filters.${SEARCH_FILTERS.all}` }

interface Search {
  term: string
  inAll: boolean
}

interface TypedSearch extends Search {
  /** Whether an input method has yet to finish a word. */
  isComposing?: boolean
}

interface SearchInput extends Search {
  change(changes: Partial<TypedSearch>): void
  apply(): void
}

const isSame = (one: Search, other: Search): boolean =>
  one.term === other.term && (!one.term || one.inAll === other.inAll)

/** The search in the list's address. It is one of the filters, so an export or a job can follow it. */
export function useAppliedSearch(): Search {
  const [query] = useSearchParams()
  return { term: query.get(KEYS.all) ?? query.get(KEYS.active) ?? '', inAll: query.has(KEYS.all) }
}

/** What is in the search box, which goes into the address after a pause in the typing. */
export function useSearchInput(): SearchInput {
  const [query, setQuery] = useSearchParams()
  const location = useLocation()
  const applied = useAppliedSearch()
  const [typed, setTyped] = useState<TypedSearch>(applied)
  const lastApplied = useRef(applied)
  const isFromDrawer = useRef(false)

  function apply(): void {
    const wanted = { term: typed.term.trim(), inAll: typed.inAll }
    if (isSame(wanted, applied)) return
    lastApplied.current = wanted
    const next = new URLSearchParams(query)
    for (const key of [KEYS.active, KEYS.all, 'page']) next.delete(key)
    if (wanted.term) next.set(wanted.inAll ? KEYS.all : KEYS.active, wanted.term)
    setQuery(next, { replace: applied.term !== '' })
  }

  // AdminJS's filter drawer keeps the last filters when the address has none left, and submits them again.
  // It has no input for the search, so there the box overrules it.
  useEffect(() => {
    const onSubmit = ({ target }: Event): void => {
      isFromDrawer.current = target instanceof Element && target.matches('[data-css$=-filter-drawer]')
    }
    document.addEventListener('submit', onSubmit, true)
    return () => document.removeEventListener('submit', onSubmit, true)
  }, [])

  // "Reset" and the Back button change the box. Its own search does not, since more may have been typed by now.
  useEffect(() => {
    if (isFromDrawer.current) apply()
    else if (!isSame(applied, lastApplied.current)) {
      lastApplied.current = applied
      setTyped({ term: applied.term, inAll: applied.term ? applied.inAll : typed.inAll })
    }
    isFromDrawer.current = false
  }, [location])

  const latestApply = useRef(apply)
  latestApply.current = apply
  useEffect(() => {
    if (typed.isComposing) return
    const timer = setTimeout(() => latestApply.current(), DELAY)
    return () => clearTimeout(timer)
  }, [typed])

  return { ...typed, change: (changes) => setTyped((before) => ({ ...before, ...changes })), apply }
}
