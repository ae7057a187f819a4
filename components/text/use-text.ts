import { useTranslation } from 'adminjs'

export type Text = (key: string, values?: Record<string, unknown>) => string

/** The plugin's text in the interface language. */
export function useText(): Text {
  const { i18n } = useTranslation()
  // Lasts for one render, in which a section's rows ask for the same few texts over and over.
  const known = new Map<string, string>()
  return (key, values = {}) => {
    const id = key + JSON.stringify(values)
    // Under `replace`, a value named `count` or `lng` is not taken for one of i18next's options.
    const text: string =
      known.get(id) ??
      i18n.t(`components.TranslatedFields.${key}`, { replace: values, interpolation: { escapeValue: false } })
    known.set(id, text)
    return text
  }
}
