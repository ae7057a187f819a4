// A change of the source that no reader could see leaves its translations current.
import { text } from 'node:stream/consumers'
import { exportTranslations, importTranslations } from 'adminjs-translated-fields/exchange'
import { translated, translatedHtml } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { looksTheSame } from '../../src/field/visible-text.js'
import { serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

type Edit = [field: 'title' | 'body', before: string, after: string]

const UNSEEN: Edit[] = [
  ['title', 'Tea', 'Tea '],
  ['title', '\n\t Tée 🍵 \r\n', 'Tée 🍵'],
  ['title', 'One\r\ntwo\rthree', 'One\ntwo\nthree'],
  ['body', '<p>"One" \\ 🍵</p><p>Two</p>', ' <p>"One" \\ 🍵</p>\r\n\t <p>Two</p>\n'],
  ['body', '<ul>\n  <li>\n    One\n  </li>\n</ul>', '<ul><li>One</li></ul>'],
  ['body', '<h2>A</h2><pre> a\n</pre><hr><p>B</p>', '<h2>A</h2>\n<pre> a\r\n</pre>\n<hr>\n<p>B</p>'],
]
const VISIBLE: Edit[] = [
  ['title', 'Green tea', 'Greentea'],
  ['title', 'One two', 'One\ntwo'],
  ['title', 'Tea', 'Tea\u00a0'],
  ['title', 'Tea', 'tea '],
  ['title', '<p>A</p><p>B</p>', '<p>A</p> <p>B</p>'],
  ['body', '<p><b>A</b><i>B</i></p>', '<p><b>A</b> <i>B</i></p>'],
  ['body', '<pre>a</pre>', '<pre> a</pre>'],
  ['body', '<pre>a</pre>', '<pre>a </pre>'],
  ['body', '<pre><p>a</p><p>b</p></pre>', '<pre><p>a</p>\n<p>b</p></pre>'],
]

it('tells unseen changes from visible ones outside the database too', () => {
  const isUnseen = ([field, before, after]: Edit) => looksTheSame(before, after, field === 'body')
  expect([...UNSEEN, ...VISIBLE].filter(isUnseen)).toEqual(UNSEEN)
})

describeBackends('a change of white space in the source', (backend) => {
  async function setUp(edits: Edit[]) {
    const Post = await backend.model({
      title: translated(DataTypes.STRING, { trackChanges: true }),
      body: translatedHtml({ trackChanges: true }),
    })
    await Post.bulkCreate(edits.map(([field, en]) => ({ [field]: { en, de: 'Tee' } })))
    const api = await serveAdmin(Post)
    const edit = async () => {
      for (const [at, [field, , after]] of edits.entries())
        await Post.update({ [`${field}_en`]: after }, { where: { id: at + 1 } })
    }
    const outdated = async () => {
      const { records } = await api.list({ 'filters.translations': 'outdated:de', perPage: 50, sortBy: 'id' })
      return records.map(({ id }) => edits[Number(id) - 1])
    }
    const exported = async () => text(await exportTranslations(Post, { format: 'csv', target: 'de' }))
    return { Post, edit, outdated, exported }
  }

  it('makes a translation outdated only if a reader could see it', async () => {
    const { edit, outdated } = await setUp([...UNSEEN, ...VISIBLE])
    await edit()
    expect(await outdated()).toEqual(VISIBLE)
  })

  it('is ignored in long HTML, and fails no query in very long HTML', async () => {
    const rows = (count: number, space: string) => `<p>A <b>b</b> c</p>${space}`.repeat(count)
    const edits = [500, 3000].map((count): Edit => ['body', rows(count, ''), rows(count, '\n')])
    const { edit, outdated } = await setUp(edits)
    await edit()
    expect(await outdated()).toHaveLength(backend.dialect === 'mysql' ? 1 : 0)
  })

  it('is ignored on every way to write, and hides no later change', async () => {
    const { Post, outdated } = await setUp([['title', 'Tea', '']])
    await (await Post.findByPk(1))?.update({ title_en: 'Tea ' })
    await Post.upsert({ id: 1, title_en: ' Tea' })
    await Post.bulkCreate([{ id: 1, title_en: 'Tea\n' }], { updateOnDuplicate: ['title_en'] })
    expect(await outdated()).toHaveLength(0)
    await Post.update({ title_en: 'Coffee' }, { where: {} })
    expect(await outdated()).toHaveLength(1)
  })

  it('is no news to a file that was exported before it', async () => {
    const { Post, edit, outdated, exported } = await setUp([
      ['title', 'Tea', 'Tea '],
      ['body', '<p>A</p><p>B</p>', '<p>A</p>\n<p>B</p>'],
      ['body', '<b>A</b><i>B</i>', '<b>A</b> <i>B</i>'],
    ])
    const file = (await exported()).replaceAll('Tee', 'Chai')
    await edit()
    const { updated, warnings } = await importTranslations(Post, file)
    expect(updated).toBe(3)
    expect(warnings.filter(({ code }) => code === 'sourceChanged')).toMatchObject([{ id: '3' }])
    expect(await outdated()).toEqual([['body', '<b>A</b><i>B</i>', '<b>A</b> <i>B</i>']])
  })
})
