// Options of an attribute, a model and a connection.
import { col, DataTypes, fn, json, Op } from 'sequelize'
import { blog } from './blog.js'
import { attempt, describeTwins } from './twins.js'

const WITH_PARTIAL_INDEXES = ['sqlite', 'postgres']

const models = {
  options: { define: { timestamps: false } },
  define(sequelize, t) {
    sequelize.define('Word', {
      text: t({ type: DataTypes.STRING(50), unique: true }),
      code: DataTypes.STRING,
    })
    sequelize.define(
      'Essay',
      { text: t(DataTypes.STRING), code: DataTypes.STRING },
      { indexes: [{ unique: true, fields: ['text'] }] },
    )
    sequelize.define('Page', {
      siteId: { type: DataTypes.INTEGER, unique: 'inSite' },
      path: t({ type: DataTypes.STRING(50), unique: 'inSite' }),
      code: DataTypes.STRING,
    })
    sequelize.define(
      'Product',
      { shortName: t(DataTypes.STRING(50)), code: DataTypes.STRING(50) },
      {
        timestamps: true,
        paranoid: true,
        underscored: true,
        indexes: [
          { unique: true, fields: ['short_name'], where: { deleted_at: null }, name: 'live_names' },
          { fields: ['code', 'short_name'] },
          { fields: [{ name: 'short_name', order: 'DESC' }], name: 'names_backwards' },
        ],
      },
    )
    sequelize.define(
      'Draft',
      { text: t({ type: DataTypes.STRING, allowNull: false, defaultValue: '' }) },
      { version: true },
    )
    sequelize.define('Log', { text: t(DataTypes.STRING), code: DataTypes.STRING }).removeAttribute('id')
    sequelize.define('Secret', {
      text: t({
        type: DataTypes.STRING,
        get(key) {
          return this.getDataValue(key)?.slice(1)
        },
        set(value, key) {
          this.setDataValue(key, `#${value}`)
          this.setDataValue('size', value.length)
        },
      }),
      size: DataTypes.INTEGER,
      heading: {
        type: DataTypes.VIRTUAL,
        set(value) {
          this.set('text', value.toLowerCase())
        },
      },
    })
    sequelize.define('Swap', {
      name: t({ type: DataTypes.STRING, field: 'label' }),
      other: { type: DataTypes.STRING, field: 'name' },
    })
  },
  async seed({ Word, Essay, Page, Product, Draft, Log, Secret, Swap }) {
    await Word.bulkCreate([{ text: 'one' }, { text: 'two' }])
    await Essay.create({ text: 'one' })
    await Page.create({ siteId: 1, path: 'home' })
    await Product.create({ shortName: 'one' })
    await Draft.create({ text: 'one' })
    await Log.bulkCreate([{ text: 'one' }, { text: 'two' }])
    await Secret.create({ text: 'one' })
    await Swap.create({ name: 'one', other: 'two' })
  },
}

const done = () => 'done'
/** Each database hands out the ids of refused rows in its own way, so these rows bring theirs. */
const withIds = (rows) => rows.map((row, at) => ({ id: 10 + at, ...row }))

describeTwins('Definitions', models, {
  'refuses a duplicate': ({ Word }) => Word.create({ text: 'one' }),
  'the item of a duplicate': ({ Word }) =>
    Word.create({ text: 'one' }).catch((error) => error.get('text').map(({ value, type }) => [value, type])),
  'refuses a duplicate in an index': ({ Essay }) => Essay.create({ text: 'one' }),
  'refuses a duplicate in a named key': ({ Page }) => Page.create({ siteId: 1, path: 'home' }),
  'a named key with another site': ({ Page }) => Page.create({ siteId: 2, path: 'home' }),
  'refuses a duplicate in a partial index': ({ Product }) => Product.create({ shortName: 'one' }),
  'a partial index after a deletion': async ({ Product }) => {
    await Product.destroy({ where: { shortName: 'one' } })
    return attempt(() => Product.create({ shortName: 'one' }))
  },
  'upsert by the unique attribute': ({ Word }) => Word.upsert({ text: 'one', code: 'x' }).then(done),
  'upsert by a unique index': ({ Essay }) => Essay.upsert({ text: 'one', code: 'x' }).then(done),
  'upsert by a named key': ({ Page }) => Page.upsert({ siteId: 1, path: 'home', code: 'x' }).then(done),
  'upsert with conflictFields': async ({ Word }) => {
    for (const text of ['new', 'one']) await Word.upsert({ code: 'x', text }, { conflictFields: ['text'] })
  },
  'upsert with conflictWhere': {
    on: WITH_PARTIAL_INDEXES,
    run: ({ Product }) =>
      Product.upsert(
        { shortName: 'one', code: 'x' },
        { conflictFields: ['short_name'], conflictWhere: { deleted_at: null } },
      ).then(done),
  },
  'updateOnDuplicate by the unique attribute': ({ Word }) =>
    Word.bulkCreate([{ text: 'one', code: 'x' }], { updateOnDuplicate: ['code'] }).then(done),
  'updateOnDuplicate with conflictAttributes': ({ Page }) =>
    Page.bulkCreate([{ siteId: 1, path: 'home', code: 'x' }], {
      updateOnDuplicate: ['code'],
      conflictAttributes: ['siteId', 'path'],
    }).then(done),
  ignoreDuplicates: ({ Word }) =>
    Word.bulkCreate(withIds([{ text: 'one' }, { text: 'new' }, { text: 'new' }]), {
      ignoreDuplicates: true,
    }).then(done),
  'findOrCreate that meets a duplicate, eight at once': {
    on: ['postgres', 'mariadb', 'mysql'],
    run: ({ Word }) =>
      Promise.all(
        [...'abcdefgh'].map((code) =>
          attempt(() => Word.findOrCreate({ where: { code }, defaults: { text: 'one' } })),
        ),
      ),
  },
  'findCreateFind, twice at once': async ({ Word }) => {
    const results = await Promise.all(
      [1, 2].map(() => Word.findCreateFind({ where: { text: 'new' }, defaults: { id: 10 } })),
    )
    return results.map(([word, isNew]) => `${word.text} ${isNew}`).sort()
  },
  'empty text as the default': async ({ Draft }) => [
    await Draft.create({}),
    await Draft.findAll({ where: { text: '' } }),
    await Draft.count({ where: { text: { [Op.ne]: 'one' } } }),
  ],
  'empty text in place of a value': async ({ Draft }) =>
    (await (await Draft.findOne()).update({ text: '' })).reload(),
  'refuses a stale version': async ({ Draft }) => {
    const [one, other] = [await Draft.findOne(), await Draft.findOne()]
    await one.update({ text: 'two' })
    return other.update({ text: 'three' })
  },
  'a model without an id': async ({ Log }) => [
    await (await Log.findOne({ where: { text: 'one' } })).update({ text: 'new', code: 'x' }),
    await Log.findAll({ order: ['text'], limit: 5 }),
  ],
  'destroy in a model without an id': async ({ Log }) =>
    void (await (await Log.findOne({ where: { text: 'one' } })).destroy()),
  'a getter and a setter': async ({ Secret }) => {
    const secret = await Secret.findOne()
    return [secret.text, secret.get('text', { raw: true }), await secret.update({ text: 'three' })]
  },
  'a setter in create, raw': ({ Secret }) => Secret.create({ text: 'raw' }, { raw: true }),
  'a setter in Model.update': ({ Secret }) => Secret.update({ text: 'three' }, { where: {} }),
  'a setter in Model.update without validation': ({ Secret }) =>
    Secret.update({ text: 'three' }, { where: {}, validate: false }),
  'a setter in Model.update without side effects': ({ Secret }) =>
    Secret.update({ text: 'three' }, { where: {}, sideEffects: false }),
  'a setter in upsert': ({ Secret }) => Secret.upsert({ id: 1, text: 'three' }),
  'a setter in bulkCreate': ({ Secret }) => Secret.bulkCreate([{ text: 'three' }]),
  'a setter with an edited copy': async ({ Secret }) =>
    Secret.create({ ...(await Secret.findOne()).toJSON(), id: 10, text: 'four' }),
  "another attribute's setter": async ({ Secret }) => [
    await Secret.create({ heading: 'TWO' }),
    await Secret.update({ heading: 'SIX' }, { where: { id: 1 } }),
  ],
  'a column that has the name of another attribute': async ({ Swap }) => [
    await Swap.findAll({ where: { other: 'two' }, order: ['other', 'name'] }),
    await Swap.update({ other: 'three' }, { where: { name: 'one' } }),
  ],
  'sync, again and with alter': async ({ sequelize, Word, Product }) => {
    await sequelize.sync()
    await Word.sync({ alter: true })
    await Product.sync({ alter: true })
    return [await attempt(() => Word.create({ id: 10, text: 'one' })), await Product.count()]
  },
  'sync with force': async ({ Word }) => [(await Word.sync({ force: true })) === Word, await Word.count()],
  'unique after removeColumn': async ({ sequelize, Word }) => {
    const queryInterface = sequelize.getQueryInterface()
    await queryInterface.addColumn('Words', 'extra', DataTypes.STRING)
    await queryInterface.removeColumn('Words', 'extra')
    return attempt(() => Word.create({ id: 10, text: 'one' }))
  },
})

describeTwins(
  'CITEXT and expression indexes',
  {
    dialects: WITH_PARTIAL_INDEXES,
    options: models.options,
    prepare: (sequelize) =>
      sequelize.getDialect() === 'postgres' && sequelize.query('CREATE EXTENSION citext'),
    define(sequelize, t) {
      sequelize.define('Word', { text: t({ type: DataTypes.CITEXT, unique: true }) })
      sequelize.define(
        'Name',
        { text: t(DataTypes.STRING) },
        { indexes: [{ name: 'lower_names', unique: true, fields: [fn('lower', col('text'))] }] },
      )
    },
    seed: ({ Word, Name }) => Promise.all([Word.create({ text: 'One' }), Name.create({ text: 'One' })]),
  },
  {
    'find in another case': ({ Word }) => Word.findAll({ where: { text: 'oNE' } }),
    'refuses another case': ({ Word }) => Word.create({ text: 'oNE' }),
    'refuses another case in an expression index': ({ Name }) => Name.create({ text: 'oNE' }),
  },
)

describeTwins(
  'Values of type JSON',
  {
    storages: ['columns'],
    options: models.options,
    define: (sequelize, t) => sequelize.define('Page', { meta: t(DataTypes.JSON) }),
    seed: ({ Page }) => Page.bulkCreate([{ meta: { kind: 'b' } }, { meta: { kind: 'a' } }]),
  },
  {
    'a nested condition': ({ Page }) => Page.findAll({ where: { meta: { kind: 'a' } } }),
    'a dotted condition': ({ Page }) => Page.findAll({ where: { 'meta.kind': 'a' } }),
    'json()': ({ Page }) => Page.findAll({ where: json('meta.kind', 'a') }),
    'order by a key': ({ Page }) => Page.findAll({ order: ['meta.kind'] }),
    'set a key': async ({ Page }) => (await (await Page.findByPk(1)).set('meta.kind', 'c').save()).reload(),
  },
)

const everyday = {
  'find with includes': ({ Post }) =>
    Post.findAll({
      where: { subTitle: { [Op.ne]: 'x' } },
      include: ['category', 'tags'],
      order: ['title', ['tags', 'id', 'ASC']],
      limit: 2,
    }),
  'find plain rows': ({ Post }) => Post.findAll({ attributes: ['title'], order: ['title'], raw: true }),
  update: async ({ Post }) =>
    (await (await Post.findByPk(1)).update({ title: 'fig', subTitle: 'dry' })).reload(),
  'write null': async ({ Post }) => (await (await Post.findByPk(1)).update({ body: null, rank: 9 })).reload(),
  'Model.update to null': ({ Post }) =>
    Post.update({ body: null, title: 'fig' }, { where: { title: 'apple' } }),
}
const withOptions = (options, more) => ({ ...blog, ...more, options: { ...blog.options, ...options } })
const modes = ['another language']

describeTwins('omitNull', withOptions({ omitNull: true }), everyday, { modes })
describeTwins('minifyAliases', withOptions({ minifyAliases: true }, { dialects: ['postgres'] }), everyday, {
  modes,
})
describeTwins('typeValidation', withOptions({ typeValidation: true }, { dialects: ['sqlite'] }), everyday, {
  modes,
})
describeTwins(
  'operatorsAliases',
  withOptions({ operatorsAliases: { $like: Op.like, $or: Op.or } }, { dialects: ['sqlite'] }),
  {
    find: ({ Post }) =>
      Post.findAll({
        where: { $or: [{ title: { $like: 'a%' } }, { body: { $or: ['x', null] } }] },
        order: ['id'],
      }),
  },
  { modes },
)

describeTwins(
  'quoteIdentifiers: false',
  {
    dialects: ['postgres'],
    options: { ...models.options, quoteIdentifiers: false },
    define: (sequelize, t) =>
      sequelize.define('Post', { subTitle: t({ type: DataTypes.STRING, unique: true }) }),
    seed: ({ Post }) => Post.bulkCreate([{ subTitle: 'two' }, { subTitle: 'one' }]),
  },
  {
    find: ({ Post }) =>
      Post.findAll({ where: { subTitle: { [Op.like]: '%o%' } }, order: ['subTitle'], raw: false }),
    update: ({ Post }) => Post.update({ subTitle: 'three' }, { where: { subTitle: 'two' } }),
    'refuses a duplicate': ({ Post }) => Post.create({ subTitle: 'one' }),
  },
)

const LONG_ALIAS = 'a'.repeat(62 - '.title'.length)

describeTwins(
  'An include path of 62 characters',
  {
    options: models.options,
    define(sequelize, t) {
      const Post = sequelize.define('Post', { title: t(DataTypes.STRING) })
      sequelize.define('Comment', {}).belongsTo(Post, { as: LONG_ALIAS, foreignKey: 'postId' })
    },
    seed: ({ Comment }) => Comment.create({ [LONG_ALIAS]: { title: 'one' } }, { include: LONG_ALIAS }),
  },
  {
    records: ({ Comment }) => Comment.findAll({ include: LONG_ALIAS }),
    'plain rows': ({ Comment }) => Comment.findAll({ include: LONG_ALIAS, raw: true }),
  },
)
