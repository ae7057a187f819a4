/** The text of slugs: a stem made from the source, and numbers after it that tell records apart. */
import { localeOf } from '../../../language/names.js'

export const MAX_SLUG_LENGTH = 150

/** What is left for a stem beside a time and a number. */
const MAX_STEM_LENGTH = 120

/** Compatibility forms become plain ones, but for these letters, which that would respell: Thai ำ, Armenian և and so on. */
const RESPELLED = /[^\u0587\u0675-\u0678\u0e33\u0eb3\u0edc\u0edd\u3131-\u318e]+/g

/** Invisible characters, such as a soft hyphen. The zero-width space parts words, and the joiners can be spelling. */
const INVISIBLE = /(?![\u200b-\u200d])\p{Default_Ignorable_Code_Point}/gu

/** Persian and the scripts of India spell with joiners. In the scripts of Europe they are only typography. */
const IDLE_JOINER =
  /(?<![\p{L}\p{M}])[\u200c\u200d]|(?<=[\p{Cased}\u0300-\u036f])[\u200c\u200d]|[\u200c\u200d](?![\p{L}\p{M}])/gu

/** Lower-case words of any script, joined by hyphens. Marks stay: many scripts write their vowels with them. */
export function slugify(text: string, language?: string): string {
  return (
    text
      .replace(INVISIBLE, '')
      .replace(RESPELLED, (run) => run.normalize('NFKC'))
      .toLocaleLowerCase(localeOf(language ?? '') ?? 'en')
      .replace(/['’]/g, '')
      .replace(IDLE_JOINER, '')
      .normalize('NFC')
      .match(/[\p{L}\p{N}](?:[\p{L}\p{N}\p{M}]|\u200c|\u200d)*/gu)
      ?.join('-') ?? ''
  )
}

/** A slug in its other normal forms. Browsers and file systems send either. */
export function listOtherForms(slug: string): string[] {
  return [...new Set([slug.normalize('NFC'), slug.normalize('NFD')])].filter((form) => form !== slug)
}

/** A slug that somebody has chosen stays as it is, unless it could not be one segment of a path. */
export function pathSafe(slug: string): string {
  return /[\s/\\?#%]|^\.+$/.test(slug) ? slugify(slug) : slug.normalize('NFC')
}

export function shortened(slug: string): string {
  const letters = [...slug]
  return letters.length > MAX_STEM_LENGTH
    ? letters
        .slice(0, MAX_STEM_LENGTH)
        .join('')
        .replace(/(?:-|\u200c|\u200d)+$/, '')
    : slug
}

export function withTime(stem: string): string {
  return `${stem}-${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}`
}

export function numbered(stem: string, number: number): string {
  return number === 0 ? stem : `${stem}-${number}`
}

/** Whether a slug is this stem with a time, and perhaps a number. */
export function isTimed(slug: string, stem: string | undefined): boolean {
  return hasEnding(slug, stem, /^-\d{14}(?:-[1-9]\d*)?$/)
}

/** Whether a slug has a form that this stem can be given. */
export function isMadeFrom(slug: string, stem: string | undefined, hasTime = false): boolean {
  return hasEnding(slug, stem, /^(?:-[1-9]\d*)?$/) || (hasTime && isTimed(slug, stem))
}

function hasEnding(slug: string, stem: string | undefined, ending: RegExp): boolean {
  return stem !== undefined && slug.startsWith(stem) && ending.test(slug.slice(stem.length))
}
