// Text that Sequelize or a driver could take for a parameter, where features meet.
import { translated, translatedSlug, translationsOf } from 'adminjs-translated-fields/sequelize'
import { DataTypes, literal, Op } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

describeBackends('Text that looks like parameters', (backend) => {
  it('survives every write of a tracked, unique source of slugs', async () => {
    const Post = await backend.model({
      title: translated(DataTypes.STRING, { trackChanges: true, unique: true }),
      slug: translatedSlug({ from: 'title' }),
    })
    const text = (word: string) => `${word} $1 $$ $name ? :name \\' $&`
    const post = await Post.create({ title: { en: text('a'), de: text('b') } })
    const writes = {
      save: (title_en) => post.update({ title_en }),
      update: (title_en) => Post.update({ title_en }, { where: { title_de: text('b') } }),
      upsert: (title_en) => Post.upsert({ id: 1, title_en }),
      bulk: (title_en) => Post.bulkCreate([{ id: 1, title_en }], { updateOnDuplicate: ['title_en'] }),
    }
    for (const [name, write] of Object.entries(writes)) {
      await write(text(name))
      expect(translationsOf(await post.reload())).toEqual({
        title: { en: text(name), de: text('b') },
        slug: { en: `${name}-1-name-name`, de: 'b-1-name-name' },
      })
    }
    const where = { title: text('bulk'), [Op.and]: [literal('1 = :one')] }
    expect(await Post.findAll({ where, order: ['title'], replacements: { one: 1 } })).toHaveLength(1)
  })
})
