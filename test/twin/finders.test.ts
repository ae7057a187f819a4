import { cast, col, fn, literal, Op, QueryTypes, where } from 'sequelize'
import { blog } from './blog.js'
import { describeTwins, MODES } from './twins.js'

const SERVERS = ['postgres', 'mariadb', 'mysql']
const byId = [['id', 'ASC']]

/** A query of posts, as records and as plain rows. `options` is a function, since Sequelize changes some of them. */
const posts = (options) => async (app) => [
  await app.Post.findAll({ order: byId, ...options(app) }),
  await app.Post.findAll({ order: byId, ...options(app), raw: true }),
]
const matching = (condition) => posts((app) => ({ attributes: ['id'], where: condition(app) }))
const titles = (test) => matching(() => ({ title: test }))

const operators = {
  eq: 'dog',
  ne: 'dog',
  gt: 'b',
  gte: 'cherry',
  lt: 'c',
  lte: 'cherry',
  between: ['b', 'd'],
  notBetween: ['b', 'd'],
  in: ['dog', 'apple'],
  notIn: ['dog'],
  like: '%e%',
  notLike: '%e%',
  startsWith: 'ch',
  endsWith: 'le',
  substring: 'er',
  not: 'dog',
  or: ['dog', { [Op.like]: 'a%' }],
  and: [{ [Op.gt]: 'a' }, { [Op.lt]: 'd' }],
  col: 'Post.note',
}

const conditions = {
  ...Object.fromEntries(
    Object.entries(operators).map(([name, value]) => [`Op.${name}`, titles({ [Op[name]]: value })]),
  ),
  'Op.regexp': { on: SERVERS, run: titles({ [Op.regexp]: '^[ac]' }) },
  'Op.iLike': { on: ['postgres'], run: titles({ [Op.iLike]: 'APP%' }) },
  'Op.any': { on: ['postgres'], run: titles({ [Op.like]: { [Op.any]: ['a%', 'd%'] } }) },
  'an empty list': titles([]),
  'an empty Op.notIn': titles({ [Op.notIn]: [] }),
  'null, and not null': matching(() => ({
    [Op.or]: [{ body: null }, { body: { [Op.not]: null }, rank: 1 }],
  })),
  'Op.not around a missing value': matching(() => ({ [Op.not]: { body: 'sweet' } })),
  numbers: matching(() => ({ views: { [Op.gte]: 5, [Op.lt]: '7' } })),
  'a function as the value': titles(fn('lower', 'DOG')),
  'a subquery as the list': titles({ [Op.in]: literal(`(SELECT 'dog')`) }),
  'where() under the key': matching(() => ({ title: where(fn('upper', col('title')), 'LIKE', 'A%') })),
  'where() on a definition': matching(({ Post }) => where(Post.getAttributes().subTitle, 'red')),
  'cast()': matching(() => where(cast(col('views'), 'char(5)'), '7')),
  'a condition inside fn()': matching(() => where(fn('coalesce', { title: 'dog' }, false), true)),
  "the column's own name": matching(() => ({ sub_title: 'red' })),
  "the column's own name in col()": matching(() => where(col('sub_title'), 'red')),
  "the column's own name in a path": matching(() => ({ '$Post.sub_title$': 'red' })),
  'an untranslated attribute compared with it': matching(() => ({ note: { [Op.col]: 'Post.title' } })),
  'an array of conditions': matching(() => [{ title: 'dog' }, { rank: 2 }]),
  'refuses undefined as an untranslated value': matching(() => ({ title: 'dog', note: undefined })),
}

const selections = {
  everything: posts(() => ({})),
  'some attributes': posts(() => ({ attributes: ['id', 'subTitle'] })),
  'none of the translated ones': async ({ Post }) => {
    const post = await Post.findByPk(1, { attributes: ['id'] })
    return [post, post.title, post.get('title'), post.getDataValue('title'), 'title' in post.toJSON()]
  },
  'every way to read one': async ({ Post }) => {
    const post = await Post.findByPk(1)
    const { dataValues, _previousDataValues } = post
    return [
      dataValues.title,
      _previousDataValues.title,
      post.get('title', { raw: true }),
      post.get({ plain: true }),
      post.get({ raw: true }),
    ]
  },
  'the order of keys in toJSON': async ({ Cover }) => Object.keys((await Cover.findOne()).toJSON()),
  exclude: posts(() => ({ attributes: { exclude: ['title', 'subTitle'] } })),
  'include an expression': posts(() => ({ attributes: { include: [[fn('upper', col('title')), 'loud']] } })),
  'an alias': posts(() => ({
    attributes: [
      ['title', 'name'],
      ['sub_title', 'other'],
    ],
  })),
  'an expression under its own name': posts(() => ({
    attributes: ['id', [fn('upper', col('title')), 'title']],
  })),
  'a virtual attribute that needs it': posts(() => ({ attributes: ['id', 'shout'] })),
  'refuses an attribute without an alias': posts(() => ({ attributes: [['title']] })),
  'refuses no attributes': posts(() => ({ attributes: [] })),
  'deleted rows': posts(() => ({ paranoid: false })),
  'a hand-written query': ({ Cover, sequelize }) => {
    const table = sequelize.getQueryInterface().quoteIdentifier('Covers')
    return sequelize.query(`SELECT * FROM ${table}`, {
      type: QueryTypes.SELECT,
      model: Cover,
      mapToModel: true,
    })
  },
  "the attribute's type": ({ Post }) => String(Post.getAttributes().title.type),
}

const orders = {
  'order by name': posts(() => ({ order: ['title'] })),
  'order, descending': posts(() => ({ order: [['subTitle', 'desc']] })),
  'order by the column': posts(() => ({ order: [['sub_title', 'ASC']] })),
  'order by col()': posts(() => ({ order: col('title') })),
  'order by a definition': posts(({ Post }) => ({ order: [Post.getAttributes().title] })),
  'order by a function': posts(() => ({ order: [[fn('length', col('title')), 'DESC']] })),
  'order by a number': posts(() => ({ order: [['views', 'DESC']] })),
  'order by two': posts(() => ({ order: ['rank', ['title', 'DESC']] })),
  'order by an alias of the same name': posts(() => ({
    attributes: ['id', [fn('length', col('title')), 'title']],
    order: ['title'],
  })),
  'limit and offset': posts(() => ({ order: ['title'], limit: 1, offset: 1 })),
  'offset alone': posts(() => ({ order: ['title'], offset: 1 })),
  'order beside positional replacements': posts(() => ({
    attributes: ['id', [literal('?'), 'given']],
    where: literal('id < ?'),
    replacements: ['x', 3],
    order: ['title'],
    limit: 5,
  })),
  'order beside named replacements': posts(() => ({
    where: literal('id < :top'),
    replacements: { top: 3 },
    order: ['title'],
    limit: 5,
  })),
  'order beside bind parameters': posts(() => ({
    where: literal('id < $1'),
    bind: [3],
    order: ['title', literal('CASE WHEN id = $1 THEN 0 END')],
    limit: 5,
  })),
  'DISTINCT with order': posts(() => ({
    attributes: [[fn('DISTINCT', col('body')), 'body']],
    where: { body: { [Op.not]: null } },
    order: ['body'],
    paranoid: false,
  })),
  'refuses order as text': posts(() => ({ order: 'title' })),
}

const total = () => [fn('max', col('rank')), 'top']
const aggregates = {
  group: posts(() => ({
    attributes: ['body', total()],
    group: ['body'],
    where: { body: { [Op.not]: null } },
    order: ['body'],
    paranoid: false,
  })),
  'group by the column': posts(() => ({
    attributes: ['subTitle', total()],
    group: 'sub_title',
    order: ['subTitle'],
  })),
  'group by a function': posts(() => ({
    attributes: [[fn('length', col('title')), 'size']],
    group: [fn('length', col('title'))],
    order: [col('size')],
  })),
  having: posts(() => ({
    attributes: ['body', total()],
    group: ['body'],
    having: { body: 'sweet' },
    order: [],
  })),
  'having with a function': posts(() => ({
    attributes: ['body'],
    group: ['body'],
    having: where(fn('length', col('body')), 5),
    order: [],
  })),
  'having with an aggregate': posts(() => ({
    attributes: ['rank'],
    group: ['rank'],
    having: where(fn('max', col('views')), 7),
    order: [],
  })),
  count: ({ Post }) => Post.count({ where: { body: 'sweet' } }),
  'count a column': async ({ Post }) => [
    await Post.count({ col: 'body' }),
    await Post.count({ col: 'body', distinct: true }),
  ],
  'count groups': ({ Post }) => Post.count({ group: ['body'], where: { body: 'sweet' } }),
  'count with an include': ({ Post }) =>
    Post.count({
      col: 'title',
      distinct: true,
      include: { association: 'remarks', where: { body: ['nice', 'bad'] } },
    }),
  'min, max and sum': async ({ Post }) => [
    await Post.min('views'),
    await Post.max('subTitle'),
    await Post.sum('views', { where: { body: 'sweet' } }),
  ],
  'the sum of nothing': ({ Post }) => Post.sum('views', { where: { title: 'none' } }),
  aggregate: ({ Post }) => Post.aggregate('body', 'DISTINCT', { plain: false, where: { body: 'sweet' } }),
  findAndCountAll: ({ Post }) =>
    Post.findAndCountAll({ where: { body: 'sweet' }, order: ['title'], limit: 1 }),
}

const finders = {
  findOne: ({ Post }) => Post.findOne({ where: { title: 'dog' } }),
  'findOne of nothing': ({ Post }) => Post.findOne({ where: { title: 'cat' } }),
  'refuses an empty result': ({ Post }) => Post.findOne({ where: { title: 'cat' }, rejectOnEmpty: true }),
  findOrBuild: ({ Post }) => Post.findOrBuild({ where: { title: 'dog' } }),
  reload: async ({ Post }) => (await Post.findByPk(1, { attributes: ['id'], include: 'cover' })).reload(),
  'reload some attributes': async ({ Post }) =>
    (await Post.findByPk(1, { attributes: ['id', 'body'] })).reload({ attributes: ['id', 'title'] }),
  'a lock': ({ Post, sequelize }) =>
    sequelize.transaction((transaction) =>
      Post.findAll({ where: { title: 'dog' }, order: ['title'], lock: true, transaction }),
    ),
  'without hooks': posts(() => ({ where: { title: 'dog' }, hooks: false })),
  ...Object.fromEntries(
    ['fruit', 'short', 'withoutBody', 'withCategory', { method: ['titled', 'dog'] }].map((scope) => [
      `the scope ${JSON.stringify(scope)}`,
      async ({ Post }) => [await Post.scope(scope, 'backwards').findAll(), await Post.scope(scope).count()],
    ]),
  ),
  'a default scope': ({ Tag }) => Tag.findAll({ order: ['label'] }),
  'a hook that adds a condition last': async ({ Post }) => {
    Post.addHook('beforeFindAfterOptions', 'late', (options) => void (options.where = { title: 'dog' }))
    return Post.findAll().finally(() => Post.removeHook('beforeFindAfterOptions', 'late'))
  },
}

describeTwins(
  'Finders',
  blog,
  { ...conditions, ...selections, ...orders, ...aggregates, ...finders },
  { modes: Object.keys(MODES) },
)
