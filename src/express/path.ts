import { exactLanguage } from '../language/tag.js'

/** The language as the first part of a path: `/de/help`. */
import type { Request } from 'express'

export interface PathParts {
  /** The language that the path began with, if any. */
  language: string | undefined
  /** Where the middleware is mounted. */
  base: string
  /** The path without both. */
  rest: string
  search: string
}

/** A router's own middleware finds the prefix gone, and uses what the app's has found. */
const known = new WeakMap<Request, PathParts>()

export function getPathParts(request: Request): PathParts | undefined {
  return known.get(request)
}

/** Takes a language's prefix out of the request's URL, so that the app's routes need none. */
export function removePrefix(request: Request, languages: readonly string[]): PathParts {
  const earlier = known.get(request)
  if (earlier?.language) return earlier
  const [, first = '', rest = ''] = /^\/([^/]*)(.*)$/s.exec(request.path) ?? []
  const language = exactLanguage(first, languages)
  const search = /\?[^#]*/.exec(request.url)?.[0] ?? ''
  const parts = { language, base: request.baseUrl, rest: language ? rest || '/' : request.path, search }
  if (language)
    request.url = request.url.replace(
      /^([a-z]+:\/\/[^/]*)?.*/is,
      (_, origin = '') => origin + parts.rest + search,
    )
  known.set(request, parts)
  return parts
}

/** What a language's addresses begin with. A browser would take two leading slashes for another site. */
export function toPrefix({ base }: PathParts, language: string): string {
  return `${base}/${language}`.replace(/^[/\\]+/, '/')
}

/** A link to the same page in a language. `parameter` names a query selector, which must not overrule the path. */
export function toPathLink(parts: PathParts, language: string, parameter?: string): string {
  const parameters = new URLSearchParams(parts.search)
  const isNamed = parameter !== undefined && parameters.has(parameter)
  if (isNamed) parameters.delete(parameter)
  const search = isNamed ? `?${parameters}`.replace(/\?$/, '') : parts.search
  return toPrefix(parts, language) + parts.rest + search
}

/** A file, such as `/robots.txt`, has one address for all languages. */
export function isPage({ rest }: PathParts): boolean {
  return !/\.[a-z][a-z0-9]*$/i.test(rest)
}
