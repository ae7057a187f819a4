import type { Request, RequestHandler } from 'express'
import { localeOf } from '../language/names.js'
import { isTag } from '../language/tag.js'
import { localsFor } from './locals.js'
import { type LanguageMiddlewareOptions, type Settings, settingsFrom } from './options.js'
import { isPage, removePrefix, toPathLink } from './path.js'
import { linkWith, parameter } from './query.js'
import { createRemember } from './remember.js'
import { runInScope } from './request-scope.js'
import { selectLanguage } from './selection.js'
import { variedHeader } from './selectors.js'

/**
 * Makes each request's language the active one. By default it is the first of the header
 * `X-Content-Language`, the query parameter `lang`, the cookie `content_language` and the primary language.
 *
 * @example
 * app.use(languageMiddleware())
 * app.use(languageMiddleware({ languages: ['en', 'de'], selectors: ['path', 'accept-language'] }))
 * app.use(languageMiddleware({ languages: ['en', 'de'], remember: 'cookie', onUnknown: 'notFound' }))
 */
export function languageMiddleware(options: LanguageMiddlewareOptions = {}): RequestHandler {
  const settings = settingsFrom(options)
  const { list, selectors, query, onUnknown } = settings
  const usesPath = selectors.some(({ kind }) => kind === 'path')
  const remember = createRemember(settings)

  return (request, response, next) => {
    const languages = list?.current
    const path = usesPath && languages ? removePrefix(request, languages) : undefined
    const selection = selectLanguage(request, response, selectors, languages)
    const { found, unknown } = selection
    // Italian text must not be saved as English: the unknown language stays active, so that a write fails.
    const unwritable = unknown && !isRead(request) ? ([unknown.tag].find(isTag) ?? 'und') : undefined
    const language = (unwritable ? undefined : found?.language) ?? languages?.[0]
    // A prefixed page is the same whatever the weaker selectors say, so caches need not tell them apart.
    const heard =
      found?.selector.kind === 'path' ? selectors.slice(0, selectors.indexOf(found.selector)) : selectors
    for (const header of heard.flatMap((selector) => variedHeader(selector) ?? [])) response.vary(header)
    const isRefused = unknown && onUnknown === 'notFound'
    if (path && !path.language && language && isRead(request) && isPage(path) && !isRefused) {
      return response.redirect(302, toPathLink(path, language, query?.name))
    }

    // A client would send the same header again, and would not repeat a POST.
    if (onUnknown === 'redirect' && unknown?.selector.kind === 'query' && isRead(request) && language) {
      return response.redirect(linkWith(request, unknown.selector.name, language))
    }

    const locale = language && localeOf(language)
    if (locale) response.setHeader('Content-Language', locale)
    if (languages && language) {
      Object.assign(response.locals, localsFor(request, languages, language, query?.name, path))
    }
    remember(request, response, selection)

    const active = unwritable ?? language
    const fallback = fallbackOf(request, settings)
    const writtenAs = unwritable ?? found?.writtenAs
    const scope = active
      ? { language: active, isDefault: !found && !unwritable, writtenAs, fallback }
      : undefined
    runInScope(request, scope, () => (isRefused ? next(notFound()) : next()))
  }
}

function isRead({ method }: Request): boolean {
  return method === 'GET' || method === 'HEAD'
}

function fallbackOf(request: Request, { fallbackParameter }: Settings): false | undefined {
  const wish = fallbackParameter && parameter(request, fallbackParameter)
  return wish === 'false' || wish === '0' ? false : undefined
}

/** In the shape of http-errors, which Express and the usual error handlers understand. */
function notFound(): Error {
  const error = new Error('This site is not available in the requested language.')
  return Object.assign(error, { name: 'UnknownLanguageError', status: 404, statusCode: 404, expose: true })
}
