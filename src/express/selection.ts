/** Goes through the selectors to find a request's language. */
import type { Request, Response } from 'express'
import Negotiator from 'negotiator'

import { findLanguage, isTag, nearestLanguage, normalizeTag } from '../language/tag.js'
import { readSelector, type Selector } from './selectors.js'

export interface Selection {
  /** The first usable language, and where it was found. */
  found?: { language: string; selector: Selector }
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
    const match = selector.kind === 'accept-language' ? negotiate : findLanguage
    const language = languages ? match(tag, languages) : [tag].find(isTag)
    if (language) return { found: { language, selector }, unknown }
    if (EXPLICIT.includes(selector.kind)) unknown ??= { tag, selector }
  }
  return { unknown }
}

/** Negotiator ranks the wishes. The matching is ours, so that `zh-Hant-TW` finds `zh-Hant` as elsewhere. */
function negotiate(header: string, languages: readonly string[]): string | undefined {
  const ranked = (value: string, offered?: string[]): string[] =>
    new Negotiator({ headers: { 'accept-language': value } }).languages(offered)
  // With a wildcard added, all that drops out is what the header refuses by `q=0`.
  const allowed = ranked(`${header},*`, languages.map(normalizeTag))
  const offered = languages.filter((language) => allowed.includes(normalizeTag(language)))

  for (const tag of ranked(header)) {
    // Programs send a bare `*` when they have no wish, which must leave the choice to the next selector.
    const language = isTag(tag) ? nearestLanguage(tag, offered) : undefined
    if (language) return language
  }
  return undefined
}
