/** Which language an admin request asks for. */
import { parse } from 'cookie'

import type { LanguageScope } from './active.js'
import { matchLanguage } from './match.js'
import { findLanguage } from './tag.js'

export const LANGUAGE_HEADER = 'X-Content-Language'
export const LANGUAGE_PARAMETER = 'lang'
export const LANGUAGE_COOKIE = 'content_language'

/** The parts of a request that can name a language. AdminJS hands hooks `rawHeaders`, but no `headers`. */
export interface LanguageRequest {
  headers?: Record<string, string | string[] | undefined>
  rawHeaders?: readonly string[]
  query?: Record<string, unknown>
}

export function headerOf(request: LanguageRequest, name: string): string | undefined {
  const wanted = name.toLowerCase()
  const raw = request.rawHeaders ?? []
  const values = request.headers
    ? [request.headers[wanted] ?? []].flat()
    : raw.filter((_, index) => index % 2 === 1 && raw[index - 1]?.toLowerCase() === wanted)
  return values.length > 0 ? values.join(wanted === 'cookie' ? '; ' : ', ') : undefined
}

export function cookieOf(request: LanguageRequest, name: string): string | undefined {
  return parse(headerOf(request, 'cookie') ?? '')[name]
}

function parameterOf(request: LanguageRequest, name: string): string | undefined {
  const value: unknown = [request.query?.[name]].flat().at(-1)
  return typeof value === 'string' ? value : undefined
}

/** The tags that a request names, strongest first: header, query, cookie. They may be anything. */
function requestedTags(request: LanguageRequest): string[] {
  return [
    headerOf(request, LANGUAGE_HEADER),
    parameterOf(request, LANGUAGE_PARAMETER),
    cookieOf(request, LANGUAGE_COOKIE),
  ].flatMap((tag) => tag?.trim() || [])
}

/** The tag that this very request names. A cookie is only a standing wish. */
export function namedTag(request: LanguageRequest): string | undefined {
  return (
    headerOf(request, LANGUAGE_HEADER)?.trim() ||
    parameterOf(request, LANGUAGE_PARAMETER)?.trim() ||
    undefined
  )
}

/** The first of `languages` that suits a tag of the request, if any. */
export function requestedScope(
  request: LanguageRequest,
  languages: readonly string[],
): LanguageScope | undefined {
  for (const tag of requestedTags(request)) {
    const language = matchLanguage(tag, languages)
    if (language) return { language, writtenAs: findLanguage(tag, languages) ?? tag }
  }
  return undefined
}
