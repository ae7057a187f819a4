/** Goes through the selectors to find a request's language. */
import type { Request, Response } from 'express'
import Negotiator from 'negotiator'

import { matchLanguage } from '../language/match.js'
import { findLanguage, isTag, normalizeTag } from '../language/tag.js'
import { readSelector, type Selector } from './selectors.js'

interface Match {
  language: string
  /** The tag that a write goes by. A language that is only near the wish is for reading. */
  writtenAs?: string
}

export interface Selection {
  /** The first usable language, and where it was found. */
  found?: Match & { selector: Selector }
  /** What a stronger selector named in vain. */
  unknown?: { tag: string; selector: Selector }
}

/** These speak for this very request. The others are standing wishes, which may be stale or unmet. */
const EXPLICIT: readonly Selector['kind'][] = ['header', 'query', 'function']

/** Without `languages`, any well-formed tag is usable, and each field makes of it what it can. */
export function selectLanguage(
  request: Request,
  response: Response,
  selectors: readonly Selector[],
  languages: readonly string[] | undefined,
): Selection {
  let unknown: Selection['unknown']
  for (const selector of selectors) {
    const tag = readSelector(selector, request, response)
    if (tag === undefined) continue
    const match = selector.kind === 'accept-language' ? negotiate : matchTag
    const found = languages ? match(tag, languages) : isTag(tag) && { language: tag }
    if (found) return { found: { ...found, selector }, unknown }
    if (EXPLICIT.includes(selector.kind)) unknown ??= { tag, selector }
  }
  return { unknown }
}

function matchTag(tag: string, languages: readonly string[]): Match | undefined {
  const language = matchLanguage(tag, languages)
  return language === undefined ? undefined : { language, writtenAs: findLanguage(tag, languages) ?? tag }
}

/** Negotiator ranks the wishes. The matching is ours, so that `zh-Hant-TW` finds `zh-Hant` as elsewhere. */
function negotiate(header: string, languages: readonly string[]): Match | undefined {
  const ranked = (value: string, offered?: string[]): string[] =>
    new Negotiator({ headers: { 'accept-language': value } }).languages(offered)
  // With a wildcard added, all that drops out is what the header refuses by `q=0`.
  const allowed = ranked(`${header},*`, languages.map(normalizeTag))
  const offered = languages.filter((language) => allowed.includes(normalizeTag(language)))

  for (const tag of ranked(header)) {
    // Programs send a bare `*` when they have no wish, which must leave the choice to the next selector.
    const match = matchTag(tag, offered)
    if (!match) continue
    // A browser's region is rarely a choice. One that asks for `pt` or `pt-PT` writes to the site's `pt-BR`.
    const base = (of: string): string | undefined => normalizeTag(of).split('-')[0]
    const isFirstForm = offered.find((language) => base(language) === base(tag)) === match.language
    return isFirstForm && !findLanguage(tag, offered) ? { language: match.language } : match
  }
  return undefined
}
