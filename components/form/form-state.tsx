/** What a form knows besides its record. It is not among the params, which are all posted. */
import type { RecordJSON, ResourceJSON } from 'adminjs'
import { createContext, type ReactElement, type ReactNode, useMemo, useState } from 'react'

import { h } from '../jsx.js'
import { listLocks } from '../status/status.js'
import { canSuggest } from '../suggest/use-suggest.js'
import type { Answer } from './take-theirs.js'

export interface Suggestion {
  value: string
  /** What the input held before, for undoing. */
  replaced: unknown
}

type Suggestions = Readonly<Record<string, Suggestion | undefined>>

/** Filled in by what watches over the form's saves. An app's own form may have nothing that does. */
interface Guard {
  answer?(attribute: string, answer: Answer): void
  /** A save's answer, with what has been typed since. Editors that saw it without would lose their cursor. */
  keepTyping?(record: RecordJSON): RecordJSON
}

export interface FormState {
  guard: Guard
  /** For a new record, which has no param that says so. */
  readOnlyLanguages: readonly string[]
  /** By attribute. An input is marked for as long as it holds exactly that value. */
  suggestions: Suggestions
  /** Changes those that it names. Inputs offer suggestions only where a form has this. */
  setSuggestions?: ((changed: Suggestions) => void) | undefined
}

export const FormStateContext = createContext<FormState>({
  guard: {},
  readOnlyLanguages: [],
  suggestions: {},
})

interface Props {
  resource: ResourceJSON
  readOnlyLanguages?: readonly string[] | undefined
  children: ReactNode
}

/** Surrounds the form of one record. */
export function FormStateProvider({ resource, readOnlyLanguages = [], children }: Props): ReactElement {
  const [suggestions, setAll] = useState<Suggestions>({})
  const [guard] = useState<Guard>({})
  const state = useMemo((): FormState => {
    const set = (changed: Suggestions): void => setAll((earlier) => ({ ...earlier, ...changed }))
    return { guard, readOnlyLanguages, suggestions, setSuggestions: canSuggest(resource) ? set : undefined }
  }, [resource, readOnlyLanguages.join(), suggestions])
  return <FormStateContext.Provider value={state}>{children}</FormStateContext.Provider>
}

/** What is saved or discarded is a suggestion no more. */
export function clearSuggestions({ suggestions, setSuggestions }: FormState): void {
  const marked = Object.keys(suggestions)
  if (marked.length > 0) setSuggestions?.(Object.fromEntries(marked.map((name) => [name, undefined])))
}

/** `name` is a language, or the attribute of a publishing flag. */
export function isReadOnly(record: RecordJSON, name: string, form: FormState): boolean {
  return listLocks(record).includes(name) || form.readOnlyLanguages.includes(name)
}
