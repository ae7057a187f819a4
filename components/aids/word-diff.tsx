import { diffArrays } from 'diff'
import { type ReactElement, useMemo } from 'react'

import { h } from '../jsx.js'
import { getLanguageMarkup } from '../language/markup.js'

/** So many characters of a long unchanged stretch are kept on each side. */
const CONTEXT = 60

function splitWords(text: string, locale: string | undefined): string[] {
  return Array.from(
    new Intl.Segmenter(locale, { granularity: 'word' }).segment(text),
    ({ segment }) => segment,
  )
}

function shorten(text: string): string {
  const characters = [...text]
  return characters.length > 3 * CONTEXT
    ? [...characters.slice(0, CONTEXT), ' … ', ...characters.slice(-CONTEXT)].join('')
    : text
}

/** What has changed in a text, word by word. */
export function WordDiff({
  before,
  after,
  language,
}: Record<'before' | 'after' | 'language', string>): ReactElement {
  const markup = getLanguageMarkup(language)
  const parts = useMemo(() => {
    const changes = diffArrays(splitWords(before, markup.lang), splitWords(after, markup.lang), {
      timeout: 100,
    })
    // Two long texts that share little take too long, and a list of their changes would not help.
    return (
      changes ?? [
        { value: [before], added: false, removed: true },
        { value: [after], added: true, removed: false },
      ]
    )
  }, [before, after])

  return (
    <bdi {...markup} data-diff>
      {parts.map(({ value, added, removed }, at) => {
        const words = value.join('')
        return added ? <ins key={at}>{words}</ins> : removed ? <del key={at}>{words}</del> : shorten(words)
      })}
    </bdi>
  )
}
