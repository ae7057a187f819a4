import { useTranslation } from 'adminjs'

export type Text = (key: string, values?: Record<string, unknown>) => string

/** The plugin's text in the interface language. */
export function useText(): Text {
  const { i18n } = useTranslation()
  // Under `replace`, a value named `count` or `lng` is not taken for one of i18next's options.
  return (key, values = {}) =>
    i18n.t(`components.TranslatedFields.${key}`, { replace: values, interpolation: { escapeValue: false } })
}
