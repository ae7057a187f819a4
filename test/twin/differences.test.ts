// Each published difference from stock Sequelize gives the result that is published. One that has gone has to leave the list.
import { literal, Op } from 'sequelize'
import { expect, it } from 'vitest'
import { blog } from './blog.js'
import { listDifferences } from './differences.js'
import { describeTwins } from './twins.js'

const DATABASE_ERROR = { thrown: { error: 'SequelizeDatabaseError' } }

const examples = {
  'Language attributes': {
    run: async ({ Cover }) => Object.keys((await Cover.findOne()).toJSON()).join(),
    gives: 'id,caption,caption_en,caption_de,caption_fr,postId',
  },
  'Error paths': {
    run: ({ Post }) => Post.create({}).catch((error) => `at ${error.get('title')[0].path}`),
    gives: 'at title_en',
  },
  'Missing values': {
    run: async ({ Post }) => (await Post.create({ title: 'fig', body: '' })).body,
    gives: null,
  },
  'Checked types': { run: ({ Post }) => Post.build({ views: '12' }).views, gives: 12 },
  'Objects as values': {
    run: ({ Post }) => Post.build({ title: { en: 'fig', de: 'Feige' } }).title,
    gives: 'fig',
  },
  Order: {
    async run({ Post }) {
      await Post.bulkCreate([{ title: 'Zebra' }, { title: 'égal' }, { title: 'ärger' }])
      const listTitles = async (order) => (await Post.findAll({ order })).map(({ title }) => title).join()
      return [
        await listTitles(['title']),
        await listTitles([['body', 'ASC'], 'id']),
        await listTitles([['body', 'DESC'], 'id']),
      ]
    },
    gives: [
      'apple,ärger,cherry,dog,égal,Zebra',
      'cherry,apple,dog,Zebra,égal,ärger',
      'dog,Zebra,égal,ärger,cherry,apple',
    ],
  },
  'Unchanged values': {
    async run({ Post }) {
      const post = await Post.findByPk(1)
      await Post.update({ title: 'fig' }, { where: { id: 1 } })
      return (await (await post.set('rank', 9).save({ fields: ['title', 'rank'] })).reload()).title
    },
    gives: 'fig',
  },
  'Hand-written SQL': {
    run: ({ Post, sequelize }) => {
      const title = sequelize.getDialect() === 'sqlite' ? '"title"' : 'title'
      return Post.count({ where: { [Op.and]: [literal(`${title} <> 'dog'`)] } })
    },
    // Two posts have another title. Wherever the database accepts the name, it is not the text, and all three match.
    gives: ({ dialect, storage }) =>
      dialect === 'sqlite' || (dialect !== 'postgres' && storage === 'json') ? 3 : DATABASE_ERROR,
  },
  'Seeders and the query interface': {
    async run({ Post, sequelize }) {
      await sequelize.getQueryInterface().bulkUpdate('Posts', { rank: 9 }, { title: 'dog' })
      return Post.count({ where: { rank: 9 } })
    },
    gives: ({ dialect, storage }) => (dialect !== 'postgres' && storage === 'json' ? 0 : DATABASE_ERROR),
  },
  'Translated keys': {
    run: ({ Post, Category }) => {
      const association =
        Post.associations.named ??
        Post.belongsTo(Category, { as: 'named', foreignKey: 'note', targetKey: 'name', constraints: false })
      return Post.count({ include: association })
    },
    gives: {
      thrown: {
        error: 'TranslationUsageError',
        message: expect.stringContaining('a join cannot use a translated key'),
      },
    },
  },
  'Attribute definitions': {
    run: ({ Post }) => ['title', 'title_en'].map((name) => Post.getAttributes()[name]?.allowNull),
    gives: [undefined, false],
  },
  'Altering a table': {
    async run({ sequelize, Cover }) {
      await sequelize.getQueryInterface().addColumn('Covers', 'caption_it', 'VARCHAR(10)')
      await Cover.sync({ alter: true })
      return 'caption_it' in (await Cover.describe())
    },
    gives: true,
  },
}

it('has an example of every published difference, and of no other', () => {
  expect(Object.keys(examples)).toEqual(listDifferences('Sequelize'))
})

describeTwins('Intended differences', blog, examples, { modes: ['primary'] })
