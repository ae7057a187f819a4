import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { pairPieces } from '../../src/exchange/xliff/html/pieces.js'
import { unlessPastLimits } from '../../src/field/html-tree.js'
import { EDITOR_ALLOW_LIST } from '../../src/sequelize/kinds/html/allow-list.js'
import { sanitizerFor } from '../../src/sequelize/kinds/html/sanitize.js'
import { splitForRequests } from '../../src/workflow/suggest/split.js'

const sanitize = sanitizerFor(EDITOR_ALLOW_LIST)
const LINK = '<a href="#ship">a</a>'
const FOLLOWED = '<a href="#user-content-ship">a</a>'
const ID = 'id="user-content-ship"'

it.each([
  ['keeps a deletion and an insertion', '<del>20 €</del> <ins datetime="2024-01-01">15 €</ins>'],
  ['keeps a scheme in capitals', '<a href="Https://example.com">a</a>'],
  ['keeps a link whose target is elsewhere', LINK],
  ['keeps empty lines at the start of preformatted text', '<pre>\n\n\n\na</pre>'],
  ['keeps the empty class that earlier releases stored', '<code class="">a</code>'],
  ['keeps a link with its target', `${LINK}<h2 id="ship">b</h2>`, `${FOLLOWED}<h2 ${ID}>b</h2>`],
  ['keeps a link to an anchor', `${LINK}<a name="ship"></a>`, `${FOLLOWED}<a name="user-content-ship"></a>`],
  [
    'moves a target to its first block',
    `${LINK}<section id="ship"><div><h2>b</h2></div></section>`,
    `${FOLLOWED}<h2 ${ID}>b</h2>`,
  ],
  [
    'marks the place of a removed target',
    `${LINK}<font id="ship">b</font>`,
    `${FOLLOWED}<span ${ID}></span>b`,
  ],
  [
    'follows an encoded link',
    '<a href="#%C3%BC" id="ü">a</a>',
    '<a href="#user-content-%C3%BC" id="user-content-ü">a</a>',
  ],
  ['lets no id replace a global', '<img id="config" name="cookie">', '<img id="user-content-config">'],
  ['escapes the raw text of a removed element', '<xmp><img src=x></xmp>', '&lt;img src=x&gt;'],
])('%s', (_, html, expected = html) => {
  expect([sanitize(html), sanitize(expected)]).toEqual([{ value: expected }, { value: expected }])
})

it('applies a pattern to each class', () => {
  const custom = sanitizerFor({ tags: { p: [['class', /^note$/g]] }, protocols: [] })
  expect(custom('<p class="note other note">a</p>').value).toBe('<p class="note note">a</p>')
})

it('gives each copy of an unclosed link its title as a piece', () => {
  const [{ pieces }] = pairPieces('<p><a title="Tea">a<p>b', '', false)
  expect(pieces.filter(({ kind }) => kind === 'attribute').map(({ content }) => content)).toEqual([
    ['Tea'],
    ['Tea'],
  ])
})

describe('random markup', () => {
  const tags =
    'p div a b del span table tr td col caption ul li pre h2 svg math style xmp template form select object ruby rt img'.split(
      ' ',
    )
  const attributes = [
    '',
    ' id=x',
    ' name=x',
    ' href=#x',
    ' href=javascript:x',
    ' onclick=x',
    ' lang=de',
    ' title=t',
  ]
  const token = fc.oneof(
    fc
      .tuple(fc.constantFrom(...tags), fc.constantFrom(...attributes))
      .map(([tag, rest]) => `<${tag}${rest}>`),
    fc.constantFrom(...tags).map((tag) => `</${tag}>`),
    fc.constantFrom('x', ' ', '\n', '&', '&#13;', '<', '"', '<!--', '-->', '\0'),
  )
  const markup = fc.array(token, { maxLength: 40, size: 'max' }).map((tokens) => tokens.join(''))
  const repeated = markup.map((html) => html.repeat(Math.ceil(40_000 / (html.length + 1))))

  it('is sanitised to a harmless result that stays as it is', () => {
    const property = fc.property(markup, (html) => {
      const { value = 'refused' } = sanitize(html)
      expect(value).not.toMatch(
        /^refused|<(svg|math|style|form)|<[^>"]* (onclick=|href="javascript|(id|name)="x)/,
      )
      expect(sanitize(value)).toEqual({ value })
    })
    fc.assert(property, { seed: 21, numRuns: 2000 })
  })

  it('is refused, or gives a result and pieces in proportion to its length', () => {
    const property = fc.property(repeated, (html) => {
      const pieces = unlessPastLimits(() => pairPieces(html, '', false))
      expect(sanitize(html).value?.length ?? 0).toBeLessThanOrEqual(html.length * 20)
      expect(JSON.stringify(pieces ?? '').length).toBeLessThanOrEqual(html.length * 100 + 100)
    })
    fc.assert(property, { seed: 21, numRuns: 20 })
  })

  it('is split into parts that add up to it', async () => {
    const property = fc.asyncProperty(repeated, async (html) => {
      expect((await splitForRequests(html, true)).map(({ text }) => text).join('')).toBe(html)
    })
    await fc.assert(property, { seed: 21, numRuns: 20 })
  })
})
