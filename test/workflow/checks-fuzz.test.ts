/** The texts are so long that a check which takes quadratic time runs into the test's time-out. */
import { checkTranslation } from 'adminjs-translated-fields/workflow'
import { expect, it } from 'vitest'
import { toPlainText } from '../../src/workflow/checks/markup.js'
import { countWords } from '../../src/workflow/words.js'

const LENGTH = 1_000_000
const PIECES = [
  ...'<>"\'{}%&;@.,-/= \n0a٣万Σ',
  '<a ',
  '<li>',
  '<p>',
  ' href=',
  '3 ',
  '1,',
  'www.',
  'mil',
  'Apple',
  'вод',
  '{{',
  ', plural,',
]
const glossary = [
  { term: 'Apple', keep: true },
  { term: 'water', translations: { de: 'вода' }, forms: { de: ['aa'] } },
]

const fill = (piece: string): string => piece.repeat(LENGTH / piece.length)
const check = (source: string, target: string, format: 'text' | 'html' = 'html'): string[] =>
  checkTranslation({ source, target, format, glossary, from: 'en', to: 'de' }).map(({ code }) => code)

/** A pattern is slow where something opens, a long run follows, and nothing closes it. */
function makeText(seed: number): string {
  let state = seed * 7919
  const pick = (): string => PIECES[(state = (state * 48271) % 2147483647) % PIECES.length] ?? ''
  return `Apple water вода ${pick()}${pick()}${fill(seed % 2 ? pick() : pick() + pick())}${pick()}`
}

it.each(Array.from({ length: 12 }, (_, index) => index + 1))(
  'checks the long random text of seed %i',
  (seed) => {
    const text = makeText(seed)
    const codes = check(text, text, seed % 3 ? 'html' : 'text')
    expect(codes.filter((code) => code !== 'untranslated')).toEqual([])
  },
)

it.each([
  ['letters', `<${fill('a')}`],
  ['attributes', `<a ${fill('b="c" ')}`],
  ['quoted tags', `<a ${fill('"<a" ')}`],
  ['spaces', `<li${fill(' ')}`],
])('takes an unclosed tag with a long run of %s as text', (_, text) => {
  expect(toPlainText(text).text.length).toBe(text.length)
  expect(check(text, text)).not.toContain('markup')
})

it('counts the words after an unclosed tag', () => {
  expect(countWords(`<${fill('a')} b`, true)).toBe(2)
})

it('finds a number that a long text spells out only at its end', () => {
  expect(check(fill('3 cups '), `${fill('Tassen ')}drei`)).toEqual([])
})

it('finds a term beside a long run of accents', () => {
  const accents = fill('\u0301') + fill('\u0323')
  expect(check(`Apple a${accents}`, `Pomme a${accents}`)).toEqual(['glossary'])
})
