// Each published difference from stock Sequelize is real. One that has gone has to leave the list.
import { literal, Op } from 'sequelize'
import { expect, it } from 'vitest'
import { blog } from './blog.js'
import { listDifferences } from './differences.js'
import { describeTwins } from './twins.js'

const examples = {
  'Language attributes': async ({ Post }) => Object.keys((await Post.findOne()).toJSON()).join(),
  'Error paths': ({ Post }) => Post.create({}).catch(({ errors }) => errors[0].path + '!'),
  'Missing values': async ({ Post }) => (await Post.create({ title: 'fig', body: '' })).body,
  'Checked types': ({ Post }) => Post.build({ views: '12' }).views,
  Order: async ({ Post }) => {
    await Post.bulkCreate([{ title: 'Zebra' }, { title: 'égal' }, { title: 'ärger' }])
    const options = { attributes: ['id'], raw: true }
    return [
      await Post.findAll({ ...options, order: ['title'] }),
      await Post.findAll({ ...options, order: ['body', 'id'] }),
    ]
  },
  'Unchanged values': async ({ Post }) => {
    const post = await Post.findByPk(1)
    await Post.update({ title: 'fig' }, { where: { id: 1 } })
    return (await (await post.set('rank', 9).save({ fields: ['title', 'rank'] })).reload()).title
  },
  'Hand-written SQL': ({ Post }) => Post.count({ where: { [Op.and]: [literal(`title = 'dog'`)] } }),
  'Translated keys': ({ Post, Category }) => {
    const association =
      Post.associations.named ??
      Post.belongsTo(Category, { as: 'named', foreignKey: 'note', targetKey: 'name', constraints: false })
    return Post.count({ include: association })
  },
  'Attribute definitions': ({ Post }) => Post.getAttributes().title.allowNull,
  'Altering a table': async ({ sequelize, Cover }) => {
    await sequelize.getQueryInterface().addColumn('Covers', 'caption_it', 'VARCHAR(10)')
    await Cover.sync({ alter: true })
    return 'caption_it' in (await Cover.describe())
  },
}

it('has an example of every published difference, and of no other', () => {
  expect(Object.keys(examples)).toEqual(listDifferences('Sequelize'))
})

describeTwins('Intended differences', blog, examples, { modes: ['primary'], differ: true })
