import { col, fn, Op } from 'sequelize'
import { blog } from './blog.js'
import { attempt, describeTwins, observe } from './twins.js'

const first = { where: { id: 1 } }

/** Works on the first post, and returns it beside the result. */
const onPost = (work, options) => async (app) => {
  const post = await app.Post.findByPk(1, options)
  return [observe(await work(post, app)), post]
}

const withHook = (name, hook, run) => async (app) => {
  app.Post.addHook(name, 'own', hook)
  return run(app).finally(() => app.Post.removeHook(name, 'own'))
}

const creates = {
  build: ({ Post }) => [
    Post.build(),
    Post.build({ title: 'fig', body: null }),
    Post.build([{ title: 'fig' }]),
  ],
  'build, raw': ({ Post }) => [
    Post.build({ title: 'fig' }, { raw: true }),
    Post.build({ id: 9, title: 'fig' }, { raw: true, isNewRecord: false }),
  ],
  create: ({ Post }) => Post.create({ title: 'fig', subTitle: 'dry', views: 3 }),
  'create, raw': ({ Post }) => Post.create({ title: 'fig' }, { raw: true }),
  'create some fields': ({ Post }) => Post.create({ title: 'fig', body: 'no' }, { fields: ['title'] }),
  'create without hooks or validation': ({ Post }) =>
    Post.create({ title: 'f' }, { hooks: false, validate: false }),
  'create, returning nothing': ({ Post }) => Post.create({ title: 'fig' }, { returning: false }),
  'create, returning some': ({ Post }) => Post.create({ title: 'fig' }, { returning: ['id', 'body'] }),
  'create a computed value': async ({ Post }) =>
    (await Post.create({ title: fn('lower', 'FIG') }, { hooks: false })).reload(),
  'create an edited copy': onPost((post, { Post }) =>
    Post.create({ ...post.toJSON(), id: undefined, title: 'fig', body: null }),
  ),
  'create from dataValues': onPost((post, { Post }) => Post.create({ ...post.dataValues, id: undefined })),
  'refuses no title': ({ Post }) => Post.create({}),
  'refuses a short title': ({ Post }) => Post.create({ title: 'f' }),
  'the items of an error': ({ Post }) =>
    Post.create({ title: 'f' }).catch((error) => error.get('title').map((item) => item.value)),
  findOrCreate: async ({ Post }) => [
    await Post.findOrCreate({ where: { title: 'dog' } }),
    await Post.findOrCreate({ where: { title: 'fig' }, defaults: { body: 'dry' } }),
  ],
  'findOrCreate, raw': ({ Post }) => Post.findOrCreate({ where: { title: 'fig' }, raw: true }),
  findCreateFind: ({ Post }) => Post.findCreateFind({ where: { title: 'fig' } }),
  findOrBuild: ({ Post }) => Post.findOrBuild({ where: { title: 'fig' }, defaults: { body: 'dry' } }),
  bulkCreate: ({ Post }) => Post.bulkCreate([{ title: 'fig', body: 'dry' }, { title: 'kiwi' }]),
  'bulkCreate some fields': ({ Post }) =>
    Post.bulkCreate([{ title: 'fig', body: 'no' }], { fields: ['title'] }),
  'bulkCreate with hooks': ({ Post }) =>
    Post.bulkCreate([{ title: 'fig' }], { individualHooks: true, validate: true }),
  'refuses invalid rows in bulkCreate': ({ Post }) =>
    Post.bulkCreate([{ title: 'f' }, {}], { validate: true }),
  'bulkCreate, ignoring duplicates': ({ Post }) =>
    Post.bulkCreate([{ id: 1, title: 'fig' }], { ignoreDuplicates: true }),
  updateOnDuplicate: ({ Post }) =>
    Post.bulkCreate(
      [
        { id: 1, title: 'fig', body: 'no' },
        { id: 9, title: 'kiwi' },
      ],
      { updateOnDuplicate: ['title'] },
    ),
  'updateOnDuplicate of a value that a row lacks': ({ Post }) =>
    Post.bulkCreate(
      [
        { id: 1, title: 'fig' },
        { id: 2, title: 'kiwi', body: 'furry' },
      ],
      { updateOnDuplicate: ['body', 'views'] },
    ),
  'updateOnDuplicate with an edited copy': onPost((post, { Post }) =>
    Post.bulkCreate([{ ...post.toJSON(), title: 'fig' }], { updateOnDuplicate: ['title'] }),
  ),
  'upsert a new row': ({ Post }) => Post.upsert({ id: 9, title: 'fig' }),
  'upsert an existing row': ({ Post }) => Post.upsert({ id: 1, title: 'fig' }),
  'upsert some fields': ({ Post }) =>
    Post.upsert({ id: 1, title: 'fig', body: 'no' }, { fields: ['id', 'title'] }),
  'upsert an edited copy': onPost(
    async (post, { Post }) => void (await Post.upsert({ ...post.toJSON(), title: 'fig' })),
  ),
  'refuses an invalid upsert': ({ Post }) => Post.upsert({ id: 1, title: 'f' }),
}

const changes = {
  assign: onPost((post) => void (post.title = 'fig')),
  'assign the same value': onPost((post) => void (post.title = 'cherry')),
  'assign twice': onPost((post) => post.set('title', 'fig').set('title', 'kiwi').previous()),
  'assign and undo': onPost((post) => post.set('title', 'fig').set('title', 'cherry').changed('title')),
  'set many': onPost((post) => post.set({ title: 'fig', body: null, rank: 9 }).save()),
  'set, raw': onPost((post) => post.set('title', 'fig', { raw: true }).save()),
  'set many, raw': onPost((post) => post.set({ title: 'fig' }, { raw: true }).title),
  setDataValue: onPost((post) => (post.setDataValue('title', 'fig'), post.save())),
  'assign to dataValues': onPost(
    (post) => ((post.dataValues.title = 'fig'), post.changed('title', true).save()),
  ),
  'unmark a change': onPost((post) => post.set({ title: 'fig', rank: 9 }).changed('title', false).save()),
  'save some fields': onPost((post) => post.set({ title: 'fig', body: 'no' }).save({ fields: ['title'] })),
  'save an unchanged field': onPost((post) =>
    post.set({ rank: 9 }).save({ fields: ['title'], silent: true }),
  ),
  'save a record that was loaded without the field': onPost((post) => post.set('body', 'new').save(), {
    attributes: ['id'],
  }),
  'update a record that was loaded without the field': onPost((post) => post.update({ body: 'new' }), {
    attributes: ['id'],
  }),
  update: onPost((post) => post.update({ title: 'fig', subTitle: null })),
  'update some fields': onPost((post) => post.update({ title: 'fig', body: 'no' }, { fields: ['title'] })),
  'update beside an unsaved change': onPost((post) => post.set('body', 'later').update({ title: 'fig' })),
  'update with its own JSON': onPost((post) => post.update({ ...post.toJSON(), title: 'fig' })),
  'update, returning': onPost((post) => post.update({ title: 'fig' }, { returning: true })),
  'update with a computed value': onPost(async (post) =>
    (await post.update({ title: fn('upper', col('title')) }, { hooks: false })).reload(),
  ),
  'update with nothing': onPost((post) => post.update({})),
  'refuses null': onPost((post) => post.update({ title: null })),
  'refuses a second argument of save': onPost((post) => post.save({}, {})),
  validate: onPost(async (post) => {
    post.title = 'f'
    const options = [undefined, { skip: ['title'] }, { fields: ['title'] }, { fields: ['body'] }]
    const outcomes = []
    for (const each of options) outcomes.push(await attempt(() => post.validate(each)))
    return outcomes
  }),
  'reload after a change': onPost((post) => post.set('title', 'fig').reload()),
  increment: onPost((post) => post.increment('views', { by: 2 })),
  'decrement several': onPost((post) => post.decrement({ views: 2, rank: 1 })),
  'increment another attribute': onPost((post) => post.increment('rank')),
  'destroy and restore': onPost(async (post) => [observe(await post.destroy()), await post.restore()]),
  'destroy for good': onPost(async (post) => void (await post.destroy({ force: true }))),
}

const bulk = {
  'Model.update': ({ Post }) => Post.update({ title: 'fig', subTitle: null }, { where: { body: 'sweet' } }),
  'Model.update of some fields': ({ Post }) =>
    Post.update({ title: 'fig', body: 'no' }, { ...first, fields: ['title'] }),
  'Model.update without validation': ({ Post }) => Post.update({ title: 'f' }, { ...first, validate: false }),
  'Model.update without side effects': ({ Post }) =>
    Post.update({ title: 'fig' }, { ...first, sideEffects: false }),
  'Model.update to the default': ({ Post }) => Post.update({ views: 0 }, first),
  'Model.update with hooks': ({ Post }) =>
    Post.update({ title: 'fig' }, { where: { title: 'dog' }, individualHooks: true }),
  'Model.update, returning': {
    on: ['postgres'],
    run: ({ Post }) => Post.update({ title: 'fig' }, { ...first, returning: true }),
  },
  'Model.update, returning plain rows': {
    on: ['postgres'],
    run: ({ Post }) => Post.update({ title: 'fig' }, { ...first, returning: ['id', 'title'], raw: true }),
  },
  'Model.update with a limit': ({ Post }) =>
    Post.update({ body: 'x' }, { where: { title: 'dog' }, limit: 1 }),
  'Model.update from another column': ({ Post }) =>
    Post.update({ note: col('sub_title'), body: fn('upper', col('title')) }, { where: {} }),
  'Model.update with an edited copy': onPost((post, { Post }) =>
    Post.update({ ...post.toJSON(), title: 'fig', body: null }, first),
  ),
  'Model.update in a scope': ({ Post }) => Post.scope('fruit').update({ rank: 0 }, { where: {} }),
  'refuses an invalid Model.update': ({ Post }) => Post.update({ title: 'f' }, first),
  'refuses Model.update without arguments': ({ Post }) => Post.update(),
  'refuses Model.update without a condition': ({ Post }) => Post.update({ title: 'fig' }),
  'Model.increment': ({ Post }) => Post.increment(['views', 'rank'], { where: { title: 'dog' } }),
  'Model.destroy': ({ Post }) => Post.destroy({ where: { title: { [Op.like]: '%e%' } } }),
  "Model.destroy by the column's own name": ({ Post }) =>
    Post.destroy({ where: { sub_title: { [Op.ne]: 'red' } }, force: true }),
  'Model.destroy with hooks': ({ Post }) =>
    Post.destroy({ where: { subTitle: 'brown' }, individualHooks: true }),
  'Model.destroy with a limit': ({ Remark }) => Remark.destroy({ where: { body: 'bad' }, limit: 1 }),
  'refuses Model.destroy without a condition': ({ Post }) => Post.destroy(),
  'Model.restore': ({ Post }) =>
    Post.restore({ where: { title: 'banana' }, individualHooks: true }).then(() => 'done'),
  truncate: ({ Remark }) => Remark.truncate().then(() => 'done'),
  'a transaction that is rolled back': ({ Post, sequelize }) =>
    attempt(() =>
      sequelize.transaction(async (transaction) => {
        await Post.update({ title: 'fig' }, { ...first, transaction })
        throw new Error((await Post.findOne({ order: [['title', 'DESC']], transaction })).title)
      }),
    ),
}

const setTitle = (post) => void (post.title = 'hooked')
const hooks = {
  'beforeValidate sets it': withHook('beforeValidate', setTitle, ({ Post }) => Post.create({})),
  'beforeValidate assigns to dataValues': withHook(
    'beforeValidate',
    (post) => void (post.dataValues.title = 'hooked'),
    ({ Post }) => Post.create({}),
  ),
  'beforeCreate sets it under fields': withHook(
    'beforeCreate',
    (post) => void (post.body = 'hooked'),
    ({ Post }) => Post.create({ title: 'fig' }, { fields: ['title', 'body'] }),
  ),
  'beforeUpdate sets it': withHook(
    'beforeUpdate',
    setTitle,
    onPost((post) => post.update({ rank: 9 })),
  ),
  'beforeUpdate sets it under fields': withHook(
    'beforeUpdate',
    setTitle,
    onPost((post) => post.update({ rank: 9 }, { fields: ['rank', 'title'] })),
  ),
  'beforeUpdate sets it outside fields': withHook(
    'beforeUpdate',
    setTitle,
    onPost((post) => post.update({ rank: 9 }, { fields: ['rank'] })),
  ),
  'beforeUpdate adds it to fields': withHook(
    'beforeUpdate',
    (post, { fields }) => void (setTitle(post), fields.push('title')),
    onPost((post) => post.update({ rank: 9 }, { fields: ['rank'] })),
  ),
  'refuses what beforeUpdate sets': withHook(
    'beforeUpdate',
    (post) => void (post.title = 'f'),
    onPost((post) => post.update({ rank: 9 })),
  ),
  'beforeUpdate sets it in Model.update': withHook('beforeUpdate', setTitle, ({ Post }) =>
    Post.update({ rank: 9 }, { ...first, individualHooks: true }),
  ),
  'beforeUpdate sets another for each row': withHook(
    'beforeUpdate',
    (post) => void (post.body = post.title),
    async ({ Post }) => (await Post.update({ rank: 9, body: 'x' }, { where: {}, individualHooks: true }))[0],
  ),
  'beforeBulkUpdate replaces it': withHook(
    'beforeBulkUpdate',
    ({ attributes }) => void (attributes.title += '!'),
    ({ Post }) => Post.update({ title: 'fig' }, first),
  ),
  'beforeBulkUpdate adds it': withHook(
    'beforeBulkUpdate',
    ({ attributes, fields }) => void ((attributes.title = 'hooked'), fields.push('title')),
    ({ Post }) => Post.update({ rank: 9 }, first),
  ),
  'beforeBulkUpdate removes it': withHook(
    'beforeBulkUpdate',
    ({ attributes }) => void delete attributes.title,
    ({ Post }) => Post.update({ title: 'fig', rank: 9 }, first),
  ),
  'beforeBulkCreate sets it': withHook(
    'beforeBulkCreate',
    (posts) => posts.forEach(setTitle),
    ({ Post }) => Post.bulkCreate([{ rank: 1 }]),
  ),
  'afterFind sets it': withHook(
    'afterFind',
    (post) => void (post.dataValues.title = 'masked'),
    ({ Post }) => Post.findByPk(1),
  ),
}

describeTwins('Writes', blog, { ...creates, ...changes, ...bulk, ...hooks })
