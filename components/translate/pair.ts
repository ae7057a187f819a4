/** The languages that the view offers, and the two that it shows. */
import type { RecordJSON, ResourceJSON } from 'adminjs'

import type { FieldSettings } from '../../src/admin/contract.js'
import { findLanguage, toAttribute } from '../../src/language/tag.js'
import { listFormNames } from '../form/names-on-form.js'
import { listFields, listLanguages } from '../settings.js'
import { findReviewStatus, listLocks } from '../status/status.js'
import { isFilled } from '../value/shown-language.js'

export interface Pair {
  from: string
  to: string
}

/** The same as the server's "missing, outdated or unreviewed", for one field. */
export function needsWork(record: RecordJSON, field: FieldSettings, language: string): boolean {
  if (!field.isWork || !field.languages.includes(language)) return false
  return isFilled(record, field, language)
    ? findReviewStatus(record, field, language) !== undefined
    : field.languages.some((each) => isFilled(record, field, each))
}

/** The fields that have an input for a language on the edit form, in its order. */
export function listFormFields(resource: ResourceJSON, language: string): FieldSettings[] {
  const layout = resource.actions.find(({ name }) => name === 'edit')?.layout
  const names = listFormNames(resource, layout)
  const fields = listFields(resource).filter((field) => field.languages.includes(language))
  const found = names.flatMap((name) =>
    fields.filter((field) =>
      name === field.name
        ? field.visible.edit.includes(language)
        : name === toAttribute(field.name, language),
    ),
  )
  return [...new Set(found)]
}

/** The address decides. Else the target is the content language, or one that this admin has work in. */
export function choosePair(
  query: URLSearchParams,
  resource: ResourceJSON,
  record: RecordJSON,
  contentLanguage: string,
): Pair {
  const languages = listLanguages(resource)
  const [primary = contentLanguage] = languages
  const [from, to] = ['from', 'to'].map((name) => findLanguage(query.get(name) ?? '', languages))

  const others = languages.filter((each) => each !== (from ?? primary))
  const open = others.filter((each) => !listLocks(record).includes(each))
  const target =
    to ??
    open.find((each) => each === contentLanguage) ??
    open.find((each) => listFields(resource).some((field) => needsWork(record, field, each))) ??
    open[0] ??
    others[0] ??
    primary

  const sources = languages.filter((each) => each !== target)
  // Where the primary language itself is the target, the source is one that has something to say.
  const filled = sources.find((each) => listFields(resource).some((field) => isFilled(record, field, each)))
  const source = [from, primary, filled, ...sources].find((each) => each && each !== target)
  return { from: source ?? primary, to: target }
}

/** What one side of the pair can be changed to, without leading to a target that this admin may not edit. */
export function listChoices(
  side: keyof Pair,
  pair: Pair,
  languages: readonly string[],
  locks: readonly string[],
): string[] {
  // A source that is given the target's language swaps with it.
  const isOpen = (language: string): boolean =>
    side === 'to' ? !locks.includes(language) : language !== pair.to || !locks.includes(pair.from)
  return languages.filter((language) => language === pair[side] || isOpen(language))
}
