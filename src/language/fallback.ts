import { listAncestors, matchLanguage } from './match.js'
import { exactLanguage, findLanguage } from './tag.js'

/**
 * What a reader sees where a value is missing.
 *
 * - `'default'`: what a regional language derives from (`es-MX`: `es-419`, `es`), then the primary language.
 * - `'any'`: as the default, then every other language in order.
 * - `'none'`: nothing.
 * - chains, such as `{ nl: ['de', 'en'] }`: each replaces the default for its own language.
 */
export type Fallback = 'default' | 'any' | 'none' | Readonly<Record<string, readonly string[]>>

/** The configured languages to try, in order, for a reader of `tag`, which need not be configured. */
export function fallbackChain(tag: string, languages: readonly string[], fallback: Fallback): string[] {
  const matched = matchLanguage(tag, languages)
  const related = matched ? listAncestors(matched, languages) : []
  const own = related.slice(0, 1)
  if (fallback === 'none') return own

  if (typeof fallback === 'object') {
    const keys = Object.keys(fallback)
    const key = own[0] ? exactLanguage(own[0], keys) : findLanguage(tag, keys)
    const chain = key === undefined ? undefined : fallback[key]
    if (chain) return [...new Set([...own, ...chain.flatMap((next) => exactLanguage(next, languages) ?? [])])]
  }
  return [...new Set([...related, ...(fallback === 'any' ? languages : languages.slice(0, 1))])]
}
