import { checkTranslation } from 'adminjs-translated-fields/workflow'
import { expect, it } from 'vitest'
import { countWords } from '../../src/workflow/words.js'

const html = { format: 'html' }
const glossary = [
  { term: 'shopping cart', translations: { de: 'Warenkorb', pl: 'koszyk' } },
  { term: 'tea time', keep: true },
]
const check = (source, target, options) =>
  checkTranslation({ source, target, from: 'en', to: 'de', ...options })

it.each([
  ['Hello {name}', 'Hallo {Name}', ['placeholder']],
  ['Hello {{ name }}', 'Hallo', ['placeholder']],
  ['%s of %s', '%s von', ['placeholder']],
  ['Hello %(name)s', 'Hallo %(nom)s', ['placeholder']],
  ['{n, plural, one {cup} other {cups}}', '{z, plural, one {Tasse} other {Tassen}}', ['placeholder']],
  ['Hello :name', 'Hallo :nom', ['placeholder'], { placeholders: /:\w+/ }],
  ['Pay 2,000.50', 'Zahle 2.000,05', ['number']],
  ['Take 1.5 g', 'Nimm 15 g', ['number']],
  ['Buy 3 apples', 'Kaufe Äpfel', ['number']],
  ['In 30 days', 'In 3 Tagen', ['number']],
  ['Pay 1,000', 'Zahle 100', ['number']],
  ['See https://a.example/x.', 'Siehe https://a.example/y.', ['link']],
  ['Write to a@b.example', 'Schreib uns', ['link']],
  ['<p><a href="/a">Go</a></p>', '<p>Los</p>', ['link'], html],
  ['<p>One</p><p>Two</p>', '<p>Eins Zwei</p>', ['markup'], html],
  ['<ul><li>One</li></ul>', '<ol><li>Eins</li></ol>', ['markup'], html],
  ['Add to cart', 'Add to cart', ['untranslated']],
  ['これは日本語の長い文章です', 'これは日本語の長い文章です', ['untranslated'], { from: 'ja' }],
  ['This is a rather long sentence about nothing at all.', 'Nein', ['length']],
  ['Open the Shopping Cart', 'Öffne den Einkaufswagen', ['glossary'], { glossary }],
  ['It is tea time', 'Es ist Teezeit', ['glossary'], { glossary }],
])('warns of %j as %j', (source, target, codes, options = {}) => {
  expect(check(source, target, options).map(({ code }) => code)).toEqual(codes)
})

it.each([
  ['Pay 2,000.50 now', 'Zahle jetzt 2.000,50'],
  ['Pay 1,234,567.5', 'Payez 1\u202f234\u202f567,50', { to: 'fr' }],
  ['Pay 1,234,567', '12,34,567 दें', { to: 'hi' }],
  ['Pay 2000', "Zahle 2'000"],
  ['Room 2,045.5', 'غرفة ٢٬٠٤٥٫٥', { to: 'ar' }],
  ['Room 42', 'ห้อง ๔๒', { to: 'th' }],
  ['Win 10,000 yen', '１万円が当たる', { to: 'ja' }],
  ['On 12/24/2026 at 3 pm', 'Am 24.12.2026 um 15:00 Uhr'],
  ['On 2026-12-24', 'Am 24. Dezember 2026'],
  ['In December', '12月に', { to: 'ja' }],
  ['In 2 days', 'In zwei Tagen'],
  ['100% cotton, 50%sale', '100%ige Baumwolle, 50 % Rabatt'],
  ['{{name}} has %s and %d', '%2$d und %1$s hat {{ name }}'],
  ['{n, plural, one {cup} other {cups}}', '{n, plural, one {Tasse} few {Tassen} other {Tassen}}'],
  ['See https://a.example/x.', 'https://a.example/xをご覧ください。', { to: 'ja' }],
  ['Coca-Cola Zero Sugar', 'Coca-Cola Zero Sugar'],
  ['Bank of America', 'Bank of America'],
  ['iPhone 15 Pro', 'iPhone 15 Pro'],
  ['Add to cart', 'Add to cart', { to: 'en-GB' }],
  ['tea time', 'tea time', { glossary }],
  ['FAQ', 'Häufig gestellte Fragen'],
  ['Please enter the address to which we should send your order.', '请输入收货地址。', { to: 'zh' }],
  ['<p>A <em>red</em> <b>car</b></p>', '<p><b>Ein Auto</b>, <em>rot</em></p><p></p>', html],
  ['<ul><li>One</li></ul>', '<ul><li><p>Eins</p></li></ul>', html],
  ['Two shopping carts', 'Zwei Warenkörbe', { glossary }],
  ['In the shopping cart', 'W koszyku', { glossary, to: 'pl' }],
  ['Hello {name}', ''],
])('finds nothing in %j as %j', (source, target, options = {}) => {
  expect(check(source, target, options)).toEqual([])
})

it('says what differs, and refuses a wrong call', () => {
  expect(check('Hi {name}', 'Hallo')).toEqual([
    { code: 'placeholder', message: 'These placeholders differ from the source: {name}' },
  ])
  expect(() => check('Hi', undefined)).toThrow('"target" must be a string')
})

it('counts words in any script', () => {
  expect([
    countWords('It’s tea – now', false),
    countWords('<p>a <b>b</b></p><p>c</p>', true),
    countWords('我喜欢茶', false),
  ]).toEqual([3, 3, 3])
})
