import { buffer, text } from 'node:stream/consumers'
import { translatedResource } from 'adminjs-translated-fields'
import { exportTranslations, importTranslations } from 'adminjs-translated-fields/exchange'
import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { listZippedFiles } from '../../src/exchange/import/read.js'
import { serveResources } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'
import { asFilledIn } from '../support/returned-files.js'

describeBackends('a job of several models and languages', (backend) => {
  async function setUp() {
    const Post = await backend.model({ title: translated(DataTypes.STRING(30), { trackChanges: true }) })
    const Page = await Post.sequelize
      .define('Page', { name: translated(DataTypes.STRING, { languages: ['en', 'de'] }) })
      .sync()
    await Post.create({ title: { en: 'Green tea', de: 'Tee $1', fr: 'Thé' } })
    await Page.create({ name: { en: 'Home', de: 'Start' } })
    const clear = () =>
      Promise.all([
        Post.update({ title_de: null, title_fr: null }, { where: {} }),
        Page.update({ name_de: null }, { where: {} }),
      ])
    const stored = async () => [
      (await Post.findOne()).title_de,
      (await Post.findOne()).title_fr,
      (await Page.findOne()).name_de,
    ]
    return { Post, Page, clear, stored }
  }

  it.each(['csv', 'xlsx', 'xliff-1.2', 'xliff-2.0'])(
    'is a zip of %s files that the import takes back',
    async (format) => {
      const { Post, Page, clear, stored } = await setUp()
      const zip = await asFilledIn(
        await buffer(await exportTranslations([Post, Page], { format, target: ['de', 'fr'] })),
      )
      const names = (await listZippedFiles(zip)).map(([name]) => name)
      expect(names.map((name) => name.split('.')[0])).toEqual(['de', 'fr'])
      await clear()
      expect((await importTranslations(Post, zip, { overwrite: true })).errors).toMatchObject([
        { code: 'otherResource', file: names[0] },
      ])
      const { changes } = await importTranslations([Page, Post], zip, { overwrite: true })
      expect(changes.map(({ resource, file }) => [resource, file])).toEqual([
        ['Post', names[0]],
        ['Page', names[0]],
        ['Post', names[1]],
      ])
      expect(await stored()).toEqual(['Tee $1', 'Thé', 'Start'])
    },
  )

  it('writes no model when a later one fails', async () => {
    const { Post, Page, stored } = await setUp()
    Page.beforeUpdate(() => Promise.reject(new Error('no')))
    await expect(
      importTranslations([Post, Page], 'resource,id,field,de\nPost,1,title,A\nPage,1,name,B'),
    ).rejects.toThrow('no')
    expect(await stored()).toEqual(['Tee $1', 'Thé', 'Start'])
  })

  it('adds context after the usual columns', async () => {
    const { Post } = await setUp()
    await Post.update({ title_en: 'Black tea' }, { where: {} })
    const lines = (await text(await exportTranslations(Post, { format: 'csv', target: 'de', context: true })))
      .trim()
      .split('\r\n')
    expect(lines.map((line) => line.split(',').slice(6))).toEqual([
      ['record', 'label', 'max length', 'previous source'],
      ['Black tea', 'Title', '30', 'Green tea'],
    ])
  })

  it('writes in few statements, unless the app has a hook or a method of its own', async () => {
    const { Post } = await setUp()
    await Post.bulkCreate([{}, {}])
    async function countUpdates(word) {
      const log = []
      await importTranslations(Post, `id,title_de\n1,${word}1\n2,${word}2\n3,${word}3`, {
        logging: (sql) => log.push(sql),
      })
      expect((await Post.findAll({ order: ['id'] })).map((post) => post.title_de)).toEqual(
        [1, 2, 3].map((id) => word + id),
      )
      return log.filter((sql) => sql.includes(': UPDATE')).length
    }
    expect(await countUpdates('a')).toBe(1)
    const { save } = Post.prototype
    Post.prototype.save = function (options) {
      return save.call(this, options)
    }
    expect(await countUpdates('b')).toBe(3)
    Post.prototype.save = save
    Post.sequelize.addHook('afterSave', () => undefined)
    expect(await countUpdates('c')).toBe(3)
  })

  it('is counted, exported and imported in the admin, under each resource’s own rules', async () => {
    const { Post, Page, clear, stored } = await setUp()
    let isOpen = true
    const rule = { isAccessible: () => isOpen }
    const api = await serveResources([
      translatedResource(Post),
      translatedResource({
        resource: Page,
        options: { actions: { exportTranslations: rule, importTranslations: rule } },
      }),
    ])
    const job = { resources: 'Posts,Pages', target: 'de,fr' }
    const count = async () => (await api.download({ ...job, count: 'true' })).json()
    expect(await count()).toEqual({ values: 3, words: 5 })
    const zip = await asFilledIn(Buffer.from(await (await api.download(job)).arrayBuffer()))
    await clear()

    isOpen = false
    expect(await count()).toEqual({ values: 2, words: 4 })
    expect((await api.upload(zip, { overwrite: true })).report.errors.rows).toMatchObject([
      { code: 'otherResource' },
    ])
    isOpen = true
    const { report } = await api.upload(zip, { apply: true, overwrite: true })
    expect(report.added.rows.map(({ resource }) => resource)).toEqual(['Posts', 'Pages', 'Posts'])
    expect(await stored()).toEqual(['Tee $1', 'Thé', 'Start'])
  })
})
