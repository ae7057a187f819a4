import { Input } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import type { ResourceJSON } from 'adminjs'
import { type ChangeEvent, type FormEvent, type ReactElement, useEffect, useRef, useState } from 'react'
import { useSearchParams } from 'react-router-dom'

import { SEARCH_FILTERS } from '../../src/admin/contract.js'
import { Tick } from '../exchange/choices.js'
import { h } from '../jsx.js'
import { listLanguages } from '../settings.js'
import { useText } from '../text/use-text.js'
import { color } from '../theme/colors.js'
import { space } from '../theme/tokens.js'
import { toolbar } from '../theme/toolbar.js'

/** A search starts this long after the last key. */
const DELAY = 350
const KEYS = { active: `filters.${SEARCH_FILTERS.active}`, all: `filters.${SEARCH_FILTERS.all}` }

const Form = styled.form`
  ${toolbar}

  & > input {
    flex: 0 1 360px;
    min-width: 0;
    background: ${color.container};
  }

  && > section {
    margin: 0;
  }

  @media (max-width: 576px) {
    padding-inline: ${space.md};
  }
`

/** The search in the list's address. It is one of the filters, so an export or a job can follow it. */
export function useSearch(): { term: string; inAll: boolean } {
  const [query] = useSearchParams()
  return { term: query.get(KEYS.all) ?? query.get(KEYS.active) ?? '', inAll: query.has(KEYS.all) }
}

export function SearchBox({ resource }: { resource: ResourceJSON }): ReactElement {
  const text = useText()
  const [query, setQuery] = useSearchParams()
  const applied = useSearch()
  const [term, setTerm] = useState(applied.term)
  const [inAll, setInAll] = useState(applied.inAll)

  // "Reset" and the Back button change the address too.
  useEffect(() => {
    setTerm((typed) => (typed.trim() === applied.term ? typed : applied.term))
    if (applied.term) setInAll(applied.inAll)
  }, [applied.term, applied.inAll])

  function apply(): void {
    const wanted = term.trim()
    if (wanted === applied.term && (!wanted || inAll === applied.inAll)) return
    const next = new URLSearchParams(query)
    for (const key of [KEYS.active, KEYS.all, 'page']) next.delete(key)
    if (wanted) next.set(inAll ? KEYS.all : KEYS.active, wanted)
    setQuery(next, { replace: applied.term !== '' })
  }

  const latestApply = useRef(apply)
  latestApply.current = apply
  useEffect(() => {
    const timer = setTimeout(() => latestApply.current(), DELAY)
    return () => clearTimeout(timer)
  }, [term, inAll])

  return (
    <Form
      role="search"
      onSubmit={(event: FormEvent) => {
        event.preventDefault()
        apply()
      }}
    >
      <Input
        type="search"
        dir="auto"
        maxLength={200}
        aria-label={text('search.label')}
        placeholder={text('search.label')}
        value={term}
        onChange={({ target }: ChangeEvent<HTMLInputElement>) => setTerm(target.value)}
      />
      {listLanguages(resource).length > 1 && (
        <Tick label={text('search.inAll')} value={inAll} onChange={setInAll} />
      )}
    </Form>
  )
}
