import type { ReduxState } from 'adminjs'

import { directionOf, languageName, localeOf } from '../../src/language/names.js'
import { languagesOf } from '../settings.js'

export interface Markup {
  lang?: string | undefined
  dir?: 'ltr' | 'rtl'
}

/** `Intl` is slow to set up, and a large form asks hundreds of times for each key that is pressed. */
const known = new Map<string, { name: string; markup: Markup }>()

/** A language's own name, and the attributes for an element with text in it. */
export function factsOf(language: string): { name: string; markup: Markup } {
  let facts = known.get(language)
  if (!facts) {
    facts = { name: languageName(language), markup: { lang: localeOf(language), dir: directionOf(language) } }
    known.set(language, facts)
  }
  return facts
}

/** `Intl` loads a language's data on first use. Better while the browser is idle than while a form opens. */
function learnWhenIdle(languages: string[]): void {
  if (languages.length === 0 || !('requestIdleCallback' in window)) return
  requestIdleCallback((deadline) => {
    let learnt = 0
    for (const language of languages) {
      factsOf(language)
      learnt += 1
      if (deadline.timeRemaining() === 0) break
    }
    learnWhenIdle(languages.slice(learnt))
  })
}

learnWhenIdle((window as { REDUX_STATE?: ReduxState }).REDUX_STATE?.resources?.flatMap(languagesOf) ?? [])
