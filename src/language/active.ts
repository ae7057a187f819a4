/** The language of the code that is running: the only state that the plugin keeps in the process. */
import { AsyncLocalStorage } from 'node:async_hooks'

export interface LanguageScope {
  readonly language: string
  /** Nobody asked for this language, so a field with a list of its own uses its own primary language. */
  readonly isDefault?: boolean
  /** The tag that was asked for, where `language` is only near it. A write goes by this one. */
  readonly writtenAs?: string | undefined
  /** `false` turns every field's fallback off. */
  readonly fallback?: boolean
  /** `true` lets bare names read the languages that are not published. */
  readonly drafts?: boolean | undefined
}

const scopes = new AsyncLocalStorage<LanguageScope>()

export function activeScope(): LanguageScope | undefined {
  return scopes.getStore()
}

export function withScope<Result>(scope: LanguageScope, run: () => Result): Result {
  return scopes.run(scope, run)
}

/**
 * Runs a function in a language and returns its result. Calls nest, and the language holds across `await`.
 * With `{ fallback: false }`, bare names give that language's own values only. With `{ drafts: true }`,
 * they read what is not published too.
 *
 * @example
 * withLanguage('de', () => question.answer)
 */
export function withLanguage<Result>(
  language: string,
  run: () => Result,
  options: { fallback?: boolean; drafts?: boolean } = {},
): Result {
  if (typeof language !== 'string' || language === '') {
    throw new TypeError(`withLanguage needs a language tag such as 'de', not ${JSON.stringify(language)}.`)
  }
  const { fallback = activeScope()?.fallback, drafts = activeScope()?.drafts } = options
  return withScope({ language, fallback, drafts }, run)
}

/** The language set by `withLanguage`, the middleware or the admin; undefined outside of them. */
export function activeLanguage(): string | undefined {
  return activeScope()?.language
}
