import { col, fn, Op, where } from 'sequelize'
import { blog } from './blog.js'
import { describeTwins, MODES } from './twins.js'

/** A query as records, as plain rows and as nested ones. Each has an order that leaves no tie. */
const find = (model, options) => async (app) => {
  const results = []
  for (const shape of [{}, { raw: true }, { raw: true, nest: true }]) {
    results.push(await app[model].findAll({ order: ['id'], ...options(app), ...shape }))
  }
  return results
}
const posts = (options) => find('Post', options)
const then = (...path) => ['id', [...path, 'id', 'ASC']]
const post = (app, id = 1) => app.Post.findByPk(id)

const includes = {
  belongsTo: posts(() => ({ include: 'category' })),
  hasOne: posts(() => ({ include: 'cover' })),
  hasMany: posts(() => ({ include: 'remarks', order: then('remarks') })),
  belongsToMany: posts(() => ({ include: 'tags', order: then('tags') })),
  'all of them': ({ Post }) => Post.findByPk(3, { include: { all: true } }),
  'from an untranslated model': find('Comment', () => ({
    include: { association: 'post', include: ['category'] },
  })),
  'some attributes': posts(() => ({
    attributes: ['id'],
    include: { association: 'cover', attributes: ['caption'] },
  })),
  'excluded attributes': find('Comment', () => ({
    include: { association: 'post', attributes: { exclude: ['body'] } },
  })),
  'an expression among the attributes': posts(() => ({
    include: {
      association: 'cover',
      attributes: [
        [fn('upper', col('cover.caption')), 'loud'],
        ['caption', 'text'],
      ],
    },
  })),
  'a scoped model': find('Comment', ({ Post }) => ({
    include: { model: Post.scope('fruit', 'withoutBody'), as: 'post' },
  })),
  "an association's scope": posts(() => ({ include: { association: 'praises', required: true }, limit: 5 })),
  'a condition': posts(() => ({ include: { association: 'remarks', where: { body: 'odd' } } })),
  'a condition that is not required': posts(() => ({
    include: { association: 'remarks', where: { body: 'odd' }, required: false },
  })),
  'a condition in a page': posts(() => ({
    include: { association: 'remarks', where: { body: 'odd' } },
    limit: 1,
  })),
  on: posts(() => ({ include: { association: 'remarks', on: { body: 'odd' } } })),
  or: posts(() => ({ include: { association: 'cover', where: { caption: 'bowl' }, or: true } })),
  'a path': find('Comment', () => ({
    include: { association: 'post', include: ['category'] },
    where: { '$post.category.name$': 'animals' },
  })),
  "a path with the column's own name": find('Comment', () => ({
    include: 'post',
    where: { '$post.sub_title$': 'green' },
  })),
  'a column that only an include has': find('Comment', () => ({
    include: 'post',
    where: where(col('sub_title'), 'green'),
  })),
  "the main model's column in a join": posts(() => ({
    include: { association: 'comments', where: { text: { [Op.col]: 'Post.title' } } },
  })),
  "the main model's column in a paged join": posts(() => ({
    include: { association: 'comments', where: { text: { [Op.col]: 'Post.title' } }, required: false },
    limit: 2,
  })),
  'a nested condition in a page': find('Category', () => ({
    include: {
      association: 'posts',
      required: true,
      include: [{ association: 'remarks', where: { body: 'odd' } }],
    },
    limit: 1,
  })),
  separate: posts(() => ({ include: { association: 'remarks', separate: true, order: ['body'] } })),
  'separate, with attributes': posts(() => ({
    include: { association: 'remarks', separate: true, attributes: ['id', 'body'], order: ['id'] },
  })),
  'a limit for each row': posts(() => ({
    include: { association: 'remarks', limit: 1, attributes: ['id', 'body'], order: [['body', 'DESC']] },
  })),
  "a join table's attributes": posts(() => ({
    include: { association: 'tags', through: { attributes: ['reason'] } },
    order: then('tags'),
  })),
  "a join table's condition": posts(() => ({
    include: { association: 'tags', required: true, through: { where: { reason: 'shape' } } },
    limit: 5,
  })),
  "a join table's path": posts(() => ({ include: 'tags', where: { '$tags.Link.reason$': 'form' } })),
  "order by a join table's field": posts(({ Link }) => ({
    include: { association: 'tags', required: true },
    order: [['tags', Link, 'reason', 'ASC']],
  })),
  'order by an include': posts(() => ({ include: 'category', order: [['category', 'name', 'ASC'], 'id'] })),
  'order by a model': posts(({ Remark }) => ({
    include: { association: 'remarks', required: true },
    order: [[{ model: Remark, as: 'remarks' }, 'body', 'DESC']],
  })),
  'order of a page and its includes': posts(() => ({
    include: 'remarks',
    order: ['title', ['remarks', 'body', 'ASC']],
    limit: 2,
  })),
  'order of a page by a function': posts(() => ({
    include: 'remarks',
    order: [fn('lower', col('Post.title')), ['remarks', 'id', 'ASC']],
    limit: 2,
  })),
  'a page without a subquery': posts(() => ({
    include: 'cover',
    order: ['title'],
    limit: 2,
    subQuery: false,
  })),
  'group by an include': find('Comment', () => ({
    attributes: [[fn('max', col('Comment.id')), 'last']],
    include: { association: 'post', attributes: [] },
    group: ['post.title'],
    order: [col('last')],
  })),
  findAndCountAll: ({ Post }) =>
    Post.findAndCountAll({
      include: { association: 'tags', where: { label: 'round' } },
      distinct: true,
      order: ['title'],
      limit: 1,
    }),
}

const getters = {
  getCategory: async (app) => (await post(app)).getCategory({ attributes: ['name'] }),
  getCover: async (app) => (await post(app)).getCover({ where: { caption: 'bowl' } }),
  getRemarks: async (app) => (await post(app)).getRemarks({ order: ['body'] }),
  getPraises: async (app) => (await post(app)).getPraises(),
  countRemarks: async (app) => (await post(app)).countRemarks({ where: { body: 'bad' } }),
  getTags: async (app) => (await post(app)).getTags({ order: ['label'], joinTableAttributes: ['reason'] }),
  'getTags by the join table': async (app) =>
    (await post(app)).getTags({ through: { where: { reason: 'form' } } }),
  countTags: async (app) => (await post(app)).countTags({ where: { label: 'round' } }),
  hasTag: async (app) => [
    await (await post(app)).hasTag(1),
    await (await post(app, 2)).hasTag(3),
    await (await post(app)).hasPraise(2),
  ],
}

describeTwins('Includes and getters', blog, { ...includes, ...getters }, { modes: Object.keys(MODES) })

describeTwins('Writes through associations', blog, {
  createRemark: async (app) => (await post(app)).createRemark({ body: 'new' }),
  createPraise: async (app) => (await post(app)).createPraise(),
  addPraise: async (app) => (await post(app)).addPraise(3),
  setPraises: async (app) => (await post(app)).setPraises([2]),
  removeRemark: async (app) => void (await (await post(app)).removeRemark(1)),
  createCover: async (app) => (await post(app, 2)).createCover({ caption: 'tree' }),
  createCategory: async (app) => (await post(app)).createCategory({ name: 'plants' }),
  setCategory: async (app) => (await post(app)).setCategory(2),
  createTag: async (app) => (await post(app)).createTag({ label: 'new' }, { through: { reason: 'fresh' } }),
  addTag: async (app) => (await post(app, 3)).addTag(1, { through: { reason: 'puppy' } }),
  'addTag of one that is there': async (app) => (await post(app)).addTag(1, { through: { reason: 'other' } }),
  setTags: async (app) => (await post(app)).setTags([2], { through: { reason: 'only' } }),
  removeTag: async (app) => (await post(app)).removeTag(1),
  'create with includes': ({ Post }) =>
    Post.create(
      {
        title: 'fig',
        category: { name: 'dried' },
        remarks: [{ body: 'soft' }],
        tags: [{ label: 'sweet', Link: { reason: 'taste' } }],
      },
      { include: ['category', 'remarks', 'tags'] },
    ),
  'create from an untranslated model': ({ Comment }) =>
    Comment.create({ text: 'x', post: { title: 'fig' } }, { include: 'post' }),
  'bulkCreate with includes': ({ Category }) =>
    Category.bulkCreate([{ name: 'dried', posts: [{ title: 'fig' }] }], { include: 'posts' }),
  'save an included record': async ({ Comment }) =>
    (await Comment.findByPk(1, { include: 'post' })).post.update({ title: 'plum' }),
})
