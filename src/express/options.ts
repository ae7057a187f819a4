/** The middleware's options, and their checks at start-up. */
import { serialize } from 'cookie'
import type { CookieOptions } from 'express'
import { ConfigurationError, refuseUnknownOptions } from '../field/errors.js'
import { LanguageList } from '../field/language-list.js'
import type { Languages } from '../field/options.js'
import {
  isChoice,
  type NamedSelector,
  PLACE,
  type Selector,
  selectorFrom,
  type SelectorOption,
} from './selectors.js'

const COOKIE_OPTIONS = ['maxAge', 'domain', 'path', 'secure', 'sameSite'] as const

export interface LanguageMiddlewareOptions {
  /** The site's languages, the primary one first. Every other option but `selectors` needs them. */
  languages?: Languages
  /** Where to look for the language, strongest first. Default: `['header', 'query', 'cookie']`. */
  selectors?: readonly SelectorOption[]
  /** What a request gets that names a language outside `languages`. Default: `'fallback'`. */
  onUnknown?: 'fallback' | 'notFound' | 'redirect'
  /** Keeps a visitor's choice in the place that the selector of this kind reads. */
  remember?: 'cookie' | 'session'
  /** For `remember: 'cookie'`. Default: a year, the whole site, `SameSite=Lax`, and `Secure` over HTTPS. */
  cookieOptions?: Pick<CookieOptions, (typeof COOKIE_OPTIONS)[number]>
  /** Names a query parameter that turns fallback off: with `'fallback'`, it is `?fallback=false`. */
  fallbackParameter?: string
}

export interface Settings extends Pick<LanguageMiddlewareOptions, 'cookieOptions' | 'fallbackParameter'> {
  list: LanguageList | undefined
  selectors: readonly Selector[]
  onUnknown: NonNullable<LanguageMiddlewareOptions['onUnknown']>
  /** The selector that reads what is remembered. */
  memory: NamedSelector | undefined
  /** The selector that a link can set. */
  query: NamedSelector | undefined
}

const NEED_LANGUAGES = ['onUnknown', 'remember', 'cookieOptions', 'fallbackParameter'] as const

function expect(holds: unknown, message: string): asserts holds {
  if (!holds) throw new ConfigurationError(PLACE, message)
}

const isMap = (value: unknown): boolean => typeof value === 'object' && !!value && !Array.isArray(value)

export function settingsFrom(options: LanguageMiddlewareOptions): Settings {
  expect(isMap(options), `it takes an object of options, such as { languages: ['en', 'de'] }.`)
  expect(!('rawHeaders' in options), 'it has to be called: app.use(languageMiddleware()).')
  refuseUnknownOptions(PLACE, options, ['languages', 'selectors', ...NEED_LANGUAGES])
  const { languages, onUnknown = 'fallback', remember, cookieOptions, fallbackParameter } = options

  const given = options.selectors ?? ['header', 'query', 'cookie']
  expect(Array.isArray(given) && given.length > 0, `"selectors" must be a list, such as ['query', 'cookie'].`)
  const selectors = given.map(selectorFrom)
  const first = (kind: NamedSelector['kind']): NamedSelector | undefined =>
    selectors.find((selector): selector is NamedSelector => selector.kind === kind)

  if (languages === undefined) {
    const option = NEED_LANGUAGES.find((name) => options[name] !== undefined)
    const remedy = `needs the site's languages. Pass them as "languages".`
    expect(!option, `"${option}" ${remedy}`)
    const { kind } = selectors.find((each) => each.kind === 'accept-language' || each.kind === 'path') ?? {}
    expect(!kind, `the selector '${kind}' ${remedy}`)
  }

  const query = first('query')
  expect(
    ['fallback', 'notFound', 'redirect'].includes(onUnknown),
    `"onUnknown" must be 'fallback', 'notFound' or 'redirect'.`,
  )
  expect(onUnknown !== 'redirect' || query, `a redirect changes the query. Add 'query' to "selectors".`)

  expect([undefined, 'cookie', 'session'].includes(remember), `"remember" must be 'cookie' or 'session'.`)
  const memory = remember && first(remember)
  if (remember) {
    expect(memory, `nothing reads what "remember" keeps. Add '${remember}' to "selectors".`)
    expect(
      selectors.slice(0, selectors.indexOf(memory)).some(isChoice),
      `a remembered language could never change. In "selectors", put 'query' or a function before '${remember}'.`,
    )
  }
  if (cookieOptions !== undefined) {
    expect(remember === 'cookie', `"cookieOptions" needs remember: 'cookie'.`)
    expect(isMap(cookieOptions), `"cookieOptions" must be an object, such as { domain: 'example.com' }.`)
    refuseUnknownOptions(`${PLACE}, cookieOptions`, cookieOptions, COOKIE_OPTIONS)
    checkCookie(cookieOptions)
  }
  if (fallbackParameter !== undefined) {
    expect(
      typeof fallbackParameter === 'string' && fallbackParameter && fallbackParameter !== query?.name,
      `"fallbackParameter" must name a query parameter of its own, such as 'fallback'.`,
    )
  }

  const list = languages === undefined ? undefined : new LanguageList(PLACE, languages)
  return { list, selectors, onUnknown, memory, query, cookieOptions, fallbackParameter }
}

/** Express would find a wrong value only when the first visitor chooses a language. */
function checkCookie(options: Settings['cookieOptions']): void {
  try {
    serialize('name', 'value', options)
  } catch (error) {
    throw new ConfigurationError(`${PLACE}, cookieOptions`, `${(error as Error).message}.`)
  }
}
