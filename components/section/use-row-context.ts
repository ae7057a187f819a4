import { type ResourceJSON, useTranslation } from 'adminjs'
import { useContext } from 'react'

import { type FormState, FormStateContext } from '../form/form-state.js'
import { useContentLanguage } from '../language/use-content-language.js'
import { useLanguageName } from '../language/use-language-name.js'
import { type Labels, useLabels } from '../text/use-labels.js'
import { type Text, useText } from '../text/use-text.js'

export interface RowContext {
  resource: ResourceJSON
  text: Text
  labels: Labels
  getLanguageName(language: string): string
  contentLanguage: string
  interfaceLanguage: string
  form: FormState
}

/** What all rows of a section need. Each of these hooks subscribes, which is too slow to do for every row. */
export function useRowContext(resource: ResourceJSON): RowContext {
  return {
    resource,
    text: useText(),
    labels: useLabels(resource),
    getLanguageName: useLanguageName(),
    contentLanguage: useContentLanguage(resource),
    interfaceLanguage: useTranslation().i18n.language,
    form: useContext(FormStateContext),
  }
}
