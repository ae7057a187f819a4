/** The places where a request can name its language. */
import type { Request, Response } from 'express'
import { ConfigurationError, UsageError } from '../field/errors.js'
import {
  cookieOf,
  headerOf,
  LANGUAGE_COOKIE,
  LANGUAGE_HEADER,
  LANGUAGE_PARAMETER,
} from '../language/request.js'
import { getPathParts } from './path.js'
import { parameter } from './query.js'

export const PLACE = 'languageMiddleware'

const DEFAULT_NAMES = {
  header: LANGUAGE_HEADER,
  query: LANGUAGE_PARAMETER,
  cookie: LANGUAGE_COOKIE,
  session: 'contentLanguage',
} as const

type NamedKind = keyof typeof DEFAULT_NAMES
type SelectorFunction = (request: Request, response: Response) => string | null | undefined

export type SelectorOption =
  | NamedKind
  | 'accept-language'
  | 'path'
  | { header: string }
  | { query: string }
  | { cookie: string }
  | { session: string }
  | SelectorFunction

export interface NamedSelector {
  kind: NamedKind | 'accept-language'
  name: string
}

export type Selector = NamedSelector | { kind: 'path' } | { kind: 'function'; read: SelectorFunction }

/** What HTTP allows as the name of a header or a cookie. */
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/

const isNamedKind = (kind: unknown): kind is NamedKind =>
  typeof kind === 'string' && Object.hasOwn(DEFAULT_NAMES, kind)

export function selectorFrom(option: SelectorOption): Selector {
  if (typeof option === 'function') return { kind: 'function', read: option }
  if (option === 'accept-language') return { kind: option, name: 'Accept-Language' }
  if (option === 'path') return { kind: option }
  if (isNamedKind(option)) return { kind: option, name: DEFAULT_NAMES[option] }

  const entries: [string, unknown][] = Object.entries(option ?? {})
  const [kind, name] = entries[0] ?? []
  if (entries.length === 1 && isNamedKind(kind) && typeof name === 'string') {
    if (kind === 'header' || kind === 'cookie' ? TOKEN.test(name) : name !== '') return { kind, name }
  }
  throw new ConfigurationError(
    PLACE,
    `${JSON.stringify(option)} is no selector. Use 'path', 'header', 'query', 'cookie', 'session', ` +
      `'accept-language', a function, or one with a name of your own, such as { query: 'locale' }.`,
  )
}

/** The session of express-session, which leaves it out while its store is unreachable. */
export function sessionOf(request: Request): Record<string, unknown> | undefined {
  return (request as { session?: unknown }).session as Record<string, unknown> | undefined
}

/** What a request says in one place. It may be any text. */
export function readSelector(selector: Selector, request: Request, response: Response): string | undefined {
  const value = rawValue(selector, request, response)
  if (value instanceof Promise) {
    // Nobody else holds the promise, and its rejection would end the process.
    value.catch(() => {})
    throw new UsageError(PLACE, 'a selector cannot be async. Load what it needs in an earlier middleware.')
  }
  return (typeof value === 'string' && value.trim()) || undefined
}

function rawValue(selector: Selector, request: Request, response: Response): unknown {
  switch (selector.kind) {
    case 'header':
    case 'accept-language':
      return headerOf(request, selector.name)
    case 'path':
      return getPathParts(request)?.language
    case 'query':
      return parameter(request, selector.name)
    case 'cookie':
      return cookieOf(request, selector.name)
    case 'session':
      return sessionOf(request)?.[selector.name]
    case 'function':
      return selector.read(request, response)
  }
}

/** The request header that a cache has to tell apart for this selector, if any. */
export function variedHeader(selector: Selector): string | undefined {
  if (selector.kind === 'cookie' || selector.kind === 'session') return 'Cookie'
  return selector.kind === 'header' || selector.kind === 'accept-language' ? selector.name : undefined
}

/** Whether a selector carries a visitor's own choice. A header is meant for one call only. */
export function isChoice({ kind }: Selector): boolean {
  return kind === 'path' || kind === 'query' || kind === 'function'
}
