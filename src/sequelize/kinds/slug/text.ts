/** The text of slugs: a stem made from the source, and numbers after it that tell records apart. */
import { localeOf } from '../../../language/names.js'

export const MAX_SLUG_LENGTH = 150

/** What is left for a stem beside a time and a number. */
const MAX_STEM_LENGTH = 120

/** Lower-case words of any script, joined by hyphens. Marks stay: many scripts write their vowels with them. */
export function slugify(text: string, language?: string): string {
  return (
    text
      .normalize('NFKC')
      .toLocaleLowerCase(localeOf(language ?? '') ?? 'en')
      .replace(/['’\p{Variation_Selector}]/gu, '')
      .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu)
      ?.join('-') ?? ''
  )
}

/** A slug that somebody has chosen stays as it is, unless it could not be one segment of a path. */
export function pathSafe(slug: string): string {
  return /[\s/\\?#%]|^\.+$/.test(slug) ? slugify(slug) : slug
}

export function shortened(slug: string): string {
  const letters = [...slug]
  return letters.length > MAX_STEM_LENGTH
    ? letters.slice(0, MAX_STEM_LENGTH).join('').replace(/-+$/, '')
    : slug
}

export function withTime(stem: string): string {
  return `${stem}-${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}`
}

export function numbered(stem: string, number: number): string {
  return number === 0 ? stem : `${stem}-${number}`
}

/** Whether a slug is this stem, with or without a time and a number. */
export function stemsFrom(slug: string, stem: string | undefined): boolean {
  return stem !== undefined && slug.startsWith(stem) && /^(-\d+){0,2}$/.test(slug.slice(stem.length))
}
