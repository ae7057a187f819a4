/** Keeps a language active for the rest of a request. */
import type { Request } from 'express'

import { type LanguageScope, withScope } from '../language/active.js'

/** So that a router's own middleware replaces the app's, instead of running inside it. */
const plainEmits = new WeakMap<Request, Request['emit']>()

/**
 * Having no scope is set too: an earlier middleware may have gone on from a pooled connection's callback,
 * in the scope of another request.
 */
export function runInScope(request: Request, scope: LanguageScope | undefined, next: () => void): void {
  // The store takes `undefined` for "no language", which only this caller needs.
  const within = <Result>(run: () => Result): Result => withScope(scope as LanguageScope, run)

  const emit = plainEmits.get(request) ?? request.emit
  plainEmits.set(request, emit)
  // A body parser goes on from the request's events, which for a large body come from outside this scope.
  request.emit = (...event: unknown[]): boolean => within(() => Reflect.apply(emit, request, event))
  within(next)
}
