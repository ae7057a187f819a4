import { useTranslation } from 'adminjs'

import { localeOf } from '../../src/language/names.js'

const UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte']

/** A number of bytes in the interface language: "2.5 MB". */
export function useSize(): (bytes: number) => string {
  const locale = localeOf(useTranslation().i18n.language)
  return (bytes) => {
    const power = Math.min(UNITS.length - 1, Math.floor(Math.log10(Math.max(bytes, 1)) / 3))
    return (bytes / 1000 ** power).toLocaleString(locale, {
      style: 'unit',
      unit: UNITS[power],
      unitDisplay: power === 0 ? 'long' : 'short',
      maximumFractionDigits: 1,
    })
  }
}
