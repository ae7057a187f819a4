// The demo has no key for a translation service. This is NOT a translation: it marks the source and adds accents.
// examples/ has real ones.
import type { Suggest } from 'adminjs-translated-fields'

const ACCENTED: Record<string, string> = { a: 'á', e: 'é', i: 'í', o: 'ó', u: 'ú' }

/** Tags, entities, placeholders and addresses have to come back as they are. */
const VOWEL_OR_KEPT = /<[^>]*>|&\w+;|\{+[^}]*\}+|%\w|\S*(?:@|:\/\/)[^\s<]*|([aeiou])/g

export const pseudoTranslate: Suggest = ({ texts, to, format }) =>
  texts.map((text) => {
    const accented = text.replace(VOWEL_OR_KEPT, (whole, vowel: string) => ACCENTED[vowel] ?? whole)
    return accented.replace(format === 'html' ? /^(?:<[^>]*>)*/ : /^/, `$&[pseudo-${to}] `)
  })

/** Says so wherever the admin offers it. */
export const pseudoTranslatorText = {
  jobs: {
    translate: {
      about:
        'This demo has a pseudo-translator, which only marks the English text and adds accents. ' +
        'Each text is unreviewed until a person edits or confirms it.',
    },
  },
  suggestion: { review: 'From the demo’s pseudo-translator, and not saved yet.' },
}
