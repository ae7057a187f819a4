import { AsyncResource } from 'node:async_hooks'

import type { RequestHandler } from 'express'

import { withScope } from '../language/active.js'
import { requestedTags } from '../language/request.js'
import { isTag } from '../language/tag.js'

/**
 * Makes each request's language the active one: the header `X-Content-Language`, the query parameter
 * `lang` or the cookie `content_language`.
 *
 * @example
 * app.use(languageMiddleware())
 */
export function languageMiddleware(): RequestHandler {
  return (request, _response, next) => {
    const language = requestedTags(request).find(isTag)
    if (!language) return next()
    withScope({ language }, () => {
      // A body parser goes on from the request's events, which for a large body come from outside this scope.
      request.emit = AsyncResource.bind(request.emit, 'TranslatedRequest', request)
      next()
    })
  }
}
