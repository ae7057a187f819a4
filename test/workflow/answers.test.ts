import { translated, translatedHtml } from 'adminjs-translated-fields/sequelize'
import { checkTranslation, translateMissing } from 'adminjs-translated-fields/workflow'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

const CUPS = '{n, plural, =0 {No cups} one {# cup} other {# cups}}'
const WHO = '{who, select, female {She} other {They}}'
const glossary = [
  { term: 'Apple', keep: true },
  { term: 'cart', translations: { de: 'Warenkorb' } },
]

describeBackends('what a run stores of an answer', (backend) => {
  /** The source is written by a model that knows no HTML, as an old one was. */
  async function translate(source, answer, { isHtml = false, ...options } = {}) {
    const declared = { trackChanges: true, ...options }
    const type = DataTypes.TEXT('medium')
    const Post = await backend.model({
      body: isHtml ? translatedHtml({ type, ...declared }) : translated(type, declared),
    })
    const { id } = await Post.create({ body_en: 'Old' })
    const old = (await backend.connect()).define(
      'Post',
      { body: translated(type) },
      { tableName: Post.tableName, timestamps: false },
    )
    await old.update({ body_en: source }, { where: { id } })
    const sent = []
    const suggest = ({ texts }) => (
      sent.push(...texts),
      texts.map((text) => (typeof answer === 'function' ? answer(text) : answer))
    )
    const { errors } = await translateMissing(Post, { to: 'de', suggest, glossary })
    return { stored: (await Post.findOne()).body_de ?? null, errors, sent }
  }

  it.each([
    ["Tom & Jerry's", 'Tom &amp; Jerry&#39;s', "Tom & Jerry's"],
    ["Tom's size", 'Tom&amp;#x27;s Gr&ouml;&szlig;e &notes;', "Tom's Größe &notes;"],
    ['Write &lt; here', 'Schreib &amp;lt; hier', 'Schreib &lt; hier'],
    [
      '[the rules](https://a.example/r)',
      '[die Regeln] (https://a.example/r)',
      '[die Regeln](https://a.example/r)',
    ],
    ['![Tea](/t.png "Tea")', '![Tee]（/t.png "Tee"）', '![Tee](/t.png "Tee")'],
    ['Tea', ' Tee\n', 'Tee'],
    [' Total: ', 'Summe:', ' Summe: '],
  ])('repairs the answer to %j', async (source, answer, stored) => {
    expect(await translate(source, answer)).toMatchObject({ stored, errors: [] })
  })

  it.each([
    [CUPS, '{n, plural, =0 {Keine} one {# Tasse} andere {# Tassen}}', 'placeholder'],
    [CUPS, '{n, plural, =0 {Keine} eins {# Tasse} other {# Tassen}}', 'placeholder'],
    [CUPS, '{n, plural, =0 {Keine} one {# Tasse} other {# Tassen}', 'placeholder'],
    [CUPS, '{n, plural, =0 {Keine} one {Tasse} other {Tassen}}', 'placeholder'],
    [CUPS, '{n, plural, one {# Tasse} other {# Tassen}}', 'placeholder'],
    [WHO, '{who, select, weiblich {Sie} other {Sie}}', 'placeholder'],
    ['{n, number, percent}', '{n, number, Prozent}', 'placeholder'],
    ['Hi {{{name}}}', 'Hallo {{name}}', 'placeholder'],
    ['[Rules](/rules)', '[Regeln](/regeln)', 'link'],
    ['[Rules](https://a.example/r)', 'Regeln](https://a.example/r)', 'link'],
    ['![Tea](/t.png)', '[Tee](/t.png)', 'link'],
    ['[Rules][rules]\n\n[rules]: /r', '[Regeln][Regeln]\n\n[rules]: /r', 'link'],
    ['One\nTwo', 'Eins Zwei', 'markup'],
    ['One\nTwo\nThree', 'Eins\nZwei Drei', 'markup'],
    ['<p>One<br>Two</p>', '<p>Eins Zwei</p>', 'markup', { isHtml: true }],
    ['<p>One</p>', '<script>Eins</script>', 'empty', { isHtml: true }],
    ['Apple', 'Pomme', 'glossary'],
  ])('refuses for %j the answer %j', async (source, answer, code, options = {}) => {
    expect(await translate(source, answer, options)).toMatchObject({ stored: null, errors: [{ code }] })
  })

  it.each([
    ...['{}', '{0}', '{a!r}', '#{a}', '%{a}', '${a}', '{% if a %}', '<%= a %>', '%<a>s', '<0>', '$t(a)'],
    ...['*|NAME|*', '%NAME%', '$name', '%05d', '%-10s', '%lu', '%.2f', '%@'],
  ])('refuses an answer that has lost %s', async (placeholder) => {
    const { errors } = await translate(`Hi ${placeholder}`, 'Hallo')
    expect(errors).toMatchObject([{ code: 'placeholder' }])
  })

  it.each([
    [CUPS, '{n, plural, =0 {Brak} one {# kubek} few {# kubki} many {# kubków} other {# kubka}}'],
    [CUPS, '{n, plural, =0 {なし} other {#杯}}'],
    [
      '{n, plural, offset:1 =0 {none} other {{a} and {b}}}',
      '{n, plural, offset:1 =0 {keine} other {{b}, {a}}}',
    ],
    ['Write &amp; here', 'Schreib &amp; hier'],
    ['The [rules](https://a.example/r) page', 'Die [Regel](https://a.example/r)-Seite'],
    ['This sentence is so long that somebody has wrapped it by\nhand.', 'Dieser Satz ist nicht umbrochen.'],
    ['An apple in the cart', 'Ein Apfel im Wagen'],
    ['<p>A &amp; B</p>', '<p>B &amp; A</p>', { isHtml: true }],
  ])('stores for %j the answer %j', async (source, answer, options = {}) => {
    expect(await translate(source, answer, options)).toMatchObject({ stored: answer, errors: [] })
  })

  it('notices lost lines in one part of a long text', async () => {
    const source = `${'Tea is good.\n'.repeat(2500)}End`
    const { errors } = await translate(source, (text) =>
      text.endsWith('End') ? text.replaceAll('\n', ' ') : text,
    )
    expect(errors).toMatchObject([{ reason: 'lostLines' }])
  })

  it('sends old HTML as it would be stored', async () => {
    const source = '<p id="a"><a href="#a">tea</a></p><iframe src="https://a.example/v"></iframe>'
    const { stored, errors, sent } = await translate(source, (text) => text.replace('tea', 'Tee'), {
      isHtml: true,
    })
    expect(errors).toEqual([])
    expect(sent.join()).not.toContain('iframe')
    expect(stored).toContain('Tee')
  })

  it.each([
    ['empty', '<iframe src="https://a.example/v"></iframe>', { isHtml: true }],
    ['tooDeep', `${'<div>'.repeat(300)}Tea`, { isHtml: true }],
    [
      'tooLong',
      'See https://a.example/a/long/address',
      { perLanguage: { de: { type: DataTypes.STRING(20) } } },
    ],
  ])('does not pay for a source whose translation would be refused as %s', async (code, source, options) => {
    expect(await translate(source, 'Tee', options)).toMatchObject({ sent: [], errors: [{ code }] })
  })

  it('sends a source that is longer than the limit of its translation', async () => {
    const options = { perLanguage: { de: { type: DataTypes.STRING(20) } } }
    expect((await translate('Frequently asked questions', 'FAQ', options)).stored).toBe('FAQ')
  })
})

it('does not count the prefix of a sanitised id as another link', () => {
  const [source, target] = ['<a href="#a">Up</a>', '<a href="#user-content-a">Hoch</a>']
  expect(checkTranslation({ source, target, from: 'en', to: 'de', format: 'html' })).toEqual([])
})
