import type { EditPropertyProps, RecordJSON } from 'adminjs'
import { useRef, useState } from 'react'

import { toAttribute } from '../../src/language/tag.js'
import { type FormState, isReadOnly, type Suggestion } from '../form/form-state.js'
import { getSourceLanguage, isTranslatedText, type Translation } from '../settings.js'
import { isFilled } from '../value/shown-language.js'
import { useSuggest } from './use-suggest.js'

export interface Fill {
  isPending: boolean
  error: string | undefined
  /** How many inputs the last finished call has filled. */
  filled: number | undefined
  /** How many of those are not yet saved or undone. */
  unsaved: number
  fill(targets: readonly Translation[]): Promise<void>
}

/** Whether an input may take a suggestion, and has a source text to make one from. */
export function takesSuggestion(record: RecordJSON, target: Translation, form: FormState): boolean {
  const { field, language, property } = target
  const isEditable = !property.isDisabled && !isReadOnly(record, language, form)
  return isEditable && isTranslatedText(target) && isFilled(record, field, getSourceLanguage(field))
}

/** One request takes one pair of languages. */
function groupByPair(targets: readonly Translation[]): { from: string; to: string; inputs: Translation[] }[] {
  const pairs = new Map<string, { from: string; to: string; inputs: Translation[] }>()
  for (const target of targets) {
    const [from, to] = [getSourceLanguage(target.field), target.language]
    const pair = pairs.get(`${from} ${to}`) ?? { from, to, inputs: [] }
    pair.inputs.push(target)
    pairs.set(`${from} ${to}`, pair)
  }
  return [...pairs.values()]
}

/** Puts suggestions into a form's inputs, but into none that has changed since they were asked for. */
export function useFill(
  { resource, record, onChange }: Pick<EditPropertyProps, 'resource' | 'record' | 'onChange'>,
  form: FormState,
): Fill {
  const { suggest, isPending, error } = useSuggest(resource)
  const [filled, setFilled] = useState<string[]>()
  const latest = useRef(record)
  latest.current = record

  async function fill(targets: readonly Translation[]): Promise<void> {
    if (isPending) return
    // An app's editor may keep its typing from the record until it loses the focus.
    const typedIn = new Set<string | null | undefined>()
    const onInput = ({ target }: Event): void => {
      if (target instanceof Element) typedIn.add(target.closest('[data-input]')?.getAttribute('data-input'))
    }
    document.addEventListener('input', onInput, true)
    setFilled(undefined)

    const attributes: string[] = []
    for (const { from, to, inputs } of groupByPair(targets)) {
      const texts = inputs.map(({ field }) => [field.name, record.params[toAttribute(field.name, from)]])
      const recordId = record.id ? String(record.id) : undefined
      const answer = await suggest({ recordId, from, to, texts: Object.fromEntries(texts) })
      if (!answer) break

      const added: Record<string, Suggestion> = {}
      for (const { field, attribute } of inputs) {
        const value = answer[field.name]
        const replaced: unknown = record.params[attribute]
        const isUntouched = (latest.current.params[attribute] ?? '') === (replaced ?? '')
        if (!value || !isUntouched || typedIn.has(attribute)) continue
        added[attribute] = { value, replaced }
        onChange(attribute, value)
        attributes.push(attribute)
      }
      form.setSuggestions?.(added)
    }
    document.removeEventListener('input', onInput, true)
    setFilled(attributes)
  }

  const unsaved = filled?.filter((attribute) => form.suggestions[attribute]).length ?? 0
  return { isPending, error, filled: filled?.length, unsaved, fill }
}
