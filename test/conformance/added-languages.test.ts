// Until the next sync, only the model knows that a new language is unique.
import { translated, translatedSlug } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'
import { refusals } from './refusals.js'

describeBackends(
  'A unique language that is added while the app runs',
  (backend) => {
    async function setUp(attributes = {}) {
      let languages = ['en']
      const Post = await backend.model(
        { title: translated(DataTypes.STRING, { unique: true }), ...attributes },
        { settings: { languages: () => languages } },
      )
      await Post.bulkCreate([{ title: 'Cat' }, { title: 'Dog' }])
      languages = ['en', 'it']
      await Post.update({ title_it: 'Gatto' }, { where: { id: 1 } })
      return Post
    }

    it('refuses a duplicate, however it is written', async () => {
      const Post = await setUp()
      const title_it = 'Gatto'
      const writes = [
        () => Post.create({ title_it }),
        () => Post.bulkCreate([{ title_it }]),
        () => Post.bulkCreate([{ title_it: 'Cane' }, { title_it: 'Cane' }]),
        () => Post.bulkCreate([{ id: 2, title_it }], { updateOnDuplicate: ['title_it'] }),
        () => Post.upsert({ id: 2, title_it }),
        () => Post.update({ title_it }, { where: { id: 2 } }),
        () => Post.update({ title_it: 'Cane' }, { where: {} }),
        async () => (await Post.findByPk(2)).update({ title_it }),
      ]
      for (const write of writes)
        expect(await refusals(write()), String(write)).toEqual({ title_it: 'unique' })
    })

    it('lets a record keep its own text, and many have none', async () => {
      const Post = await setUp()
      await Post.upsert({ id: 1, title_it: 'Gatto' })
      await Post.update({ title_it: 'Gatto' }, { where: { id: 1 } })
      await Post.bulkCreate([{ title_it: '' }, { title_it: '' }])
      expect(await Post.count()).toBe(4)
    })

    it('refuses a given slug that is taken', async () => {
      const Post = await setUp({ slug: translatedSlug({ from: 'title' }) })
      expect(await refusals(Post.create({ slug_it: 'gatto' }))).toEqual({ slug_it: 'unique' })
    })

    it('is left to the database after a sync', async () => {
      const Post = await (await setUp()).sync()
      await Post.create({ title_it: 'Cane' })
      const statements = []
      await Post.create({ title_it: 'Topo' }, { logging: (sql) => statements.push(sql) })
      expect(statements).toEqual([expect.stringContaining('INSERT')])
    })
  },
  { only: ({ storage }) => storage !== 'columns' },
)
