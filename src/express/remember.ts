/** Keeps a visitor's choice of language for their next requests. */
import type { Request, Response } from 'express'

import { warn } from '../field/errors.js'
import type { Settings } from './options.js'
import type { Selection } from './selection.js'
import { isChoice, PLACE, readSelector, sessionOf } from './selectors.js'

const YEAR = 365 * 24 * 60 * 60 * 1000

type Remember = (request: Request, response: Response, selection: Selection) => void

export function createRemember({ memory, cookieOptions }: Settings): Remember {
  let hasWarned = false

  return (request, response, { found, unknown }) => {
    if (!memory || !found || unknown || !isChoice(found.selector)) return
    // Caches do not keep a response that sets a cookie, so it is set only when it changes.
    if (readSelector(memory, request, response) === found.language) return

    const session = sessionOf(request)
    if (memory.kind === 'cookie') {
      // Not HttpOnly: the admin's pages write a cookie of the same name.
      const defaults = { maxAge: YEAR, sameSite: 'lax', secure: request.secure } as const
      response.cookie(memory.name, found.language, { ...defaults, ...cookieOptions })
    } else if (session) {
      session[memory.name] = found.language
    } else if (!hasWarned) {
      hasWarned = true
      warn(PLACE, 'a request has no session to remember its language in. Put express-session first.')
    }
  }
}
