/** The query string, read from the URL itself, so that the app's `query parser` setting makes no difference. */
import type { Request } from 'express'

function parametersOf({ url }: Request): URLSearchParams {
  return new URLSearchParams(/\?[^#]*/.exec(url)?.[0])
}

/** Of a repeated parameter the last one counts, as in the admin. */
export function parameter(request: Request, name: string): string | undefined {
  return parametersOf(request).getAll(name).at(-1)
}

/**
 * A link to the same page with one parameter set. It is a query alone, because a request's path can be
 * `//other.example`, which a browser would take for another site, and a proxy may have rewritten it.
 */
export function linkWith(request: Request, name: string, value: string): string {
  const parameters = parametersOf(request)
  parameters.set(name, value)
  return `?${parameters}`
}
