/**
 * The content language that the editor has picked, and the cookie that tells the server.
 *
 * Tabs share the cookie, so it cannot be where a tab remembers its language: each keeps its own, and
 * writes the cookie again before it can cause a request.
 */
import type { ReduxState } from 'adminjs'

import { CONTENT_LANGUAGE_COOKIE, CONTENT_LANGUAGE_PARAMETER } from '../../src/admin/contract.js'
import { isTag } from '../../src/language/tag.js'

type Area = 'localStorage' | 'sessionStorage'

const PICKED = 'translatedFields.picked'
const WRITTEN = 'translatedFields.written'

/** The login page has this state too, but a page that only loads the bundle need not. */
const state = (window as { REDUX_STATE?: ReduxState }).REDUX_STATE

function recall(area: Area, key: string): string | undefined {
  try {
    const value = window[area].getItem(key)
    return isTag(value) ? value : undefined
  } catch {
    return undefined
  }
}

function remember(area: Area, key: string, value: string): void {
  try {
    window[area].setItem(key, value)
  } catch {
    // A browser may refuse storage. The cookie then carries the language to the next page load.
  }
}

function cookie(): string | undefined {
  const value = new RegExp(`(?:^|; )${CONTENT_LANGUAGE_COOKIE}=([^;]*)`).exec(document.cookie)?.[1]
  return isTag(value) ? value : undefined
}

const listeners = new Set<() => void>()
let picked = recall('sessionStorage', PICKED) ?? recall('localStorage', PICKED)
let announced: string | undefined

export function getPickedLanguage(): string | undefined {
  return picked
}

export function pickLanguage(language: string): void {
  picked = language
  remember('sessionStorage', PICKED, language)
  remember('localStorage', PICKED, language)
  for (const listener of listeners) listener()
}

export function onPick(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

/** The language in which this tab's requests have been made so far. */
export function getAnnouncedLanguage(): string | undefined {
  return announced
}

/** Has this tab's requests from now on answered in a language. */
export function announceLanguage(language: string | undefined): void {
  if (!isTag(language)) return
  announced = language
  const path = state?.paths?.rootPath || '/'
  document.cookie = `${CONTENT_LANGUAGE_COOKIE}=${language}; path=${path}; SameSite=Lax`
  remember('localStorage', WRITTEN, language)
}

/** Runs as the bundle loads, for pages of other resources, whose references need the language too. */
function start(): void {
  // A cookie that no tab wrote comes from the app, and counts as a choice.
  const found = cookie()
  if (found && found !== recall('localStorage', WRITTEN)) pickLanguage(found)
  else if (picked) remember('sessionStorage', PICKED, picked)

  const detected = state?.locale?.localeDetection ? recall('localStorage', 'i18nextLng') : undefined
  // AdminJS fetches a page's record before the page can adopt a link's language.
  const linked = new URLSearchParams(window.location.search).get(CONTENT_LANGUAGE_PARAMETER)
  announceLanguage([linked, picked, detected, state?.locale?.language].find(isTag))
  for (const event of ['focus', 'pointerdown', 'keydown', 'popstate']) {
    window.addEventListener(event, () => announceLanguage(announced), { capture: true })
  }
}

start()
