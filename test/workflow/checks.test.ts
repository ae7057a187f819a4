import { checkTranslation } from 'adminjs-translated-fields/workflow'
import { expect, it } from 'vitest'
import { findCheckOptionFault } from '../../src/workflow/glossary.js'
import { countWords } from '../../src/workflow/words.js'

const html = { format: 'html' }
const glossary = [
  { term: 'shopping cart', translations: { de: 'Warenkorb', pl: 'koszyk' } },
  { term: 'tea time', keep: true },
  { term: 'water', translations: { ru: 'вода' } },
  {
    term: 'day',
    translations: { pl: 'dzień', de: 'Tag', 'de-AT': 'Werktag' },
    forms: { pl: ['dni'], de: ['täglich'] },
  },
  { term: 'Apple', keep: true },
  { term: 'Go', keep: true },
  { term: 'Toyota', keep: true, forms: { pl: ['Toyoty'] } },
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
  ['within 5 days', 'per E-Mail innerhalb von 3 Tagen', ['number']],
  ['within 5 days', 'im Mai innerhalb von 3 Tagen', ['number']],
  ['On 2026-05-24', 'Per Mail am 24.06.2026', ['number']],
  ['On 2026-03-24', 'Au marché le 24/04/2026', ['number'], { to: 'fr' }],
  ['20 miles', '200 Meilen', ['number']],
  ['20 millimetres', '200 Millimeter', ['number']],
  ['20 bits', '200 Bits', ['number']],
  ['20 to 30', '200 bis 30', ['number']],
  ['20 km', '200千米', ['number'], { to: 'zh' }],
  ['2 million in 30 days', '2 Millionen in 3 Tagen', ['number']],
  ['Wait 8 days', 'Achtung, 9 Tage warten', ['number']],
  ['Wait 3 days', 'Warte dreizehn Tage', ['number']],
  ['10 Bälle', '20 tennis balls', ['number'], { from: 'de', to: 'en' }],
  ['Buy water', 'Купите водку', ['glossary'], { glossary, to: 'ru' }],
  ['The water', 'Заводы и водитель', ['glossary'], { glossary, to: 'ru' }],
  ['An average day', 'Średni miesiąc', ['glossary'], { glossary, to: 'pl' }],
  ['Each day', 'Täglich', ['glossary'], { glossary, to: 'de-AT' }],
  ['By Apple', 'Par Pomme', ['glossary'], { glossary, to: 'fr' }],
  ['By Apple', 'Von Pineapple', ['glossary'], { glossary }],
  ['By Apple', 'Par Applé', ['glossary'], { glossary, to: 'fr' }],
  ['Learn Go', 'Lerne Golf', ['glossary'], { glossary }],
  ['It is tea time', 'Time für Tea', ['glossary'], { glossary }],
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
  ['On 2026-05-24', 'Am 24. Mai 2026'],
  ['On 2026-12-24', 'Am 24. Dez. 2026'],
  ['On 2026-05-24', '24 мая 2026', { to: 'ru' }],
  ['On 2026-12-24', '24. joulukuuta 2026', { to: 'fi' }],
  ['On 2026-12-24', '24 בדצמבר 2026', { to: 'he' }],
  ['On 2026-05-24', 'El 24 de mayo de 2026', { to: 'es' }],
  ['5月に', 'In May', { from: 'ja', to: 'en' }],
  ['2 million', '200万', { to: 'ja' }],
  ['2,500,000 cups', '2,5 Mio. Tassen'],
  ['20,000 cups', '20 mil tazas', { to: 'es' }],
  ['2,000,000 cups', '2 milhões de copos', { to: 'pt' }],
  ['1 cup, 3 times', 'Eine Tasse, dreimal'],
  ['Buy water', 'Купите воду', { glossary, to: 'ru' }],
  ['With water', 'С водой', { glossary, to: 'ru' }],
  ['A few days', 'Kilka dni', { glossary, to: 'pl' }],
  ['Each day', 'Täglich', { glossary, to: 'de-CH' }],
  ['Eat an apple', 'Iss einen Apfel', { glossary }],
  ['By Apple', 'Applen tekemä', { glossary, to: 'fi' }],
  ['At Apple', 'בApple', { glossary, to: 'he' }],
  ['BY APPLE', 'VON APPLE', { glossary }],
  ['It is tea time', 'Es ist Tea\u00a0Time', { glossary }],
  ['From Toyota', 'Od Toyoty', { glossary, to: 'pl' }],
  ['<p>Tea &valueOf;</p>', '<p>Tee</p>', html],
])('finds nothing in %j as %j', (source, target, options = {}) => {
  expect(check(source, target, options)).toEqual([])
})

it('says what differs, and refuses a wrong call', () => {
  expect(check('Hi {name}', 'Hallo')).toEqual([
    { code: 'placeholder', message: 'These placeholders differ from the source: {name}' },
  ])
  expect(() => check('Hi', undefined)).toThrow('"target" must be a string')
})

it.each([['dni'], [['dni']], [{ pl: 'dni' }], [{ pl: [1] }], [{ pl: [' '] }]])(
  'refuses %j as the forms of a term',
  (forms) => {
    expect(findCheckOptionFault({ glossary: [{ term: 'day', keep: true, forms }] })).toContain(
      "forms: { pl: ['dni'] }",
    )
  },
)

it('accepts a glossary that lists forms by language', () => {
  expect(findCheckOptionFault({ glossary })).toBeUndefined()
})

it('counts words in any script', () => {
  expect([
    countWords('It’s tea – now', false),
    countWords('<p>a <b>b</b></p><p>c</p>', true),
    countWords('我喜欢茶', false),
  ]).toEqual([3, 3, 3])
})
