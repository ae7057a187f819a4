import type { EditPropertyProps } from 'adminjs'
import type { ReactElement } from 'react'

import { isReadOnly } from '../form/form-state.js'
import { h } from '../jsx.js'
import { useRowContext } from '../section/use-row-context.js'
import { getTranslation, listFields, listLanguages, type Translation } from '../settings.js'
import { isFilled } from '../value/shown-language.js'
import { FillBar } from './fill-bar.js'
import { takesSuggestion, useFill } from './use-fill.js'

/** Fills the empty inputs of the content language; from the source language, those of every language. */
export default function SuggestBar(props: EditPropertyProps): ReactElement | null {
  const { resource, property, record } = props
  const { text, getLanguageName, contentLanguage, form } = useRowContext(resource)
  const filling = useFill(props, form)

  const onForm: string[] = property.custom.onForm
  const [source, ...others] = listLanguages(resource)
  const wanted = contentLanguage === source ? others : [contentLanguage]
  const languages = wanted.filter((language) => !isReadOnly(record, language, form))
  if (languages.length === 0) return null

  const isOnForm = ({ field, language, attribute }: Translation): boolean =>
    onForm.includes(attribute) || (onForm.includes(field.name) && field.visible.edit.includes(language))

  const listTargets = (): Translation[] =>
    listFields(resource)
      .filter((field) => field.isWork)
      .flatMap((field) =>
        field.languages
          .filter((language) => languages.includes(language) && !isFilled(record, field, language))
          .map((language) => getTranslation(resource, field, language)),
      )
      .filter((target) => isOnForm(target) && takesSuggestion(record, target, form))

  const [only] = languages.length === 1 ? languages : []
  const label = only
    ? text('suggestion.language', { language: getLanguageName(only) })
    : text('suggestion.all')
  return <FillBar {...filling} label={label} listTargets={listTargets} />
}
