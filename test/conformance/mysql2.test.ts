// Sequelize has another dialect for this driver. TEST_MARIADB_DRIVER=mysql runs every suite through it.
import { translated, translationsOf } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'
import { refusals } from './refusals.js'

describeBackends(
  'Through mysql2',
  (backend) => {
    it('saves, filters, sorts and holds the rules', async () => {
      const Post = await backend.model(
        { title: translated(DataTypes.STRING, { required: 'any', unique: true }) },
        { settings: { languages: ['en', 'sv'] } },
      )
      expect(Post.sequelize?.getDialect()).toBe('mysql')
      await Post.bulkCreate([{ title_en: 'Austria $1' }, { title_en: 'Zimbabwe' }])
      await Post.update({ title: 'Österrike' }, { where: { title: 'Austria $1' }, language: 'sv' })

      expect((await Post.findAll({ order: ['title'], language: 'sv' })).map(translationsOf)).toEqual([
        { title: { en: 'Zimbabwe' } },
        { title: { en: 'Austria $1', sv: 'Österrike' } },
      ])
      expect(await refusals(Post.create({ title_sv: 'Österrike' }))).toEqual({ title_sv: 'unique' })
      expect(await refusals(Post.bulkCreate([{}]))).toEqual({ title_en: 'requiredAny' })
    })
  },
  { only: ({ dialect }) => dialect === 'mariadb', driver: 'mysql' },
)
