import { inspect } from 'node:util'
import { translated, translationsOf, withLanguage } from 'adminjs-translated-fields/sequelize'
import { col, DataTypes, type FindOptions, fn, type ModelStatic, Op } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends, type Row } from '../support/backends.js'

/** The ids that a query finds in German, after checking that it leaves its options as they were. */
async function ids(model: ModelStatic<Row>, options: FindOptions) {
  const before = inspect(options, { depth: 4 })
  const found = await model.findAll({ language: 'de', ...options })
  expect(inspect(options, { depth: 4 })).toBe(before)
  return found.map(({ id }) => id)
}

describeBackends('Includes', (backend) => {
  /**
   * In German: category 1 Tiere has posts 1 Zebra and 2 Äffchen; category 2 Plants has post 3 Oak.
   * Comments are not translated: comment n is on post n, and comment 4 on post 1.
   */
  async function blog() {
    const sequelize = await backend.connect({}, { define: { timestamps: false } })
    const Category = sequelize.define<Row>('Category', { name: translated(DataTypes.STRING) })
    const Post = sequelize.define<Row>('Post', { title: translated(DataTypes.STRING) })
    const Comment = sequelize.define<Row>('Comment', { title: DataTypes.STRING })
    Category.hasMany(Post, { as: 'posts', foreignKey: 'categoryId' })
    Post.belongsTo(Category, { as: 'category', foreignKey: 'categoryId' })
    Post.hasMany(Comment, { as: 'comments', foreignKey: 'postId' })
    Comment.belongsTo(Post, { as: 'post', foreignKey: 'postId' })
    await sequelize.sync()
    await Category.bulkCreate([{ name: { en: 'Animals', de: 'Tiere' } }, { name: { en: 'Plants' } }])
    await Post.bulkCreate([
      { title: { en: 'Horse', de: 'Zebra' }, categoryId: 1 },
      { title: { en: 'Monkey', de: 'Äffchen' }, categoryId: 1 },
      { title: { en: 'Oak' }, categoryId: 2 },
    ])
    await Comment.bulkCreate([1, 2, 3, 1].map((postId) => ({ postId, title: 'Nice' })))
    return { sequelize, Category, Post, Comment }
  }

  it('loads included records that read in any language', async () => {
    const { Comment } = await blog()
    const include = { association: 'post', attributes: ['title'], include: ['category'] }
    const comment = await Comment.findByPk(1, { include, rejectOnEmpty: true })
    expect(withLanguage('de', () => comment.toJSON())).toMatchObject({
      title: 'Nice',
      post: { title: 'Zebra', title_en: 'Horse', category: { name: 'Tiere' } },
    })
    expect((await comment.reload()).toJSON()).toMatchObject({ post: { title: 'Horse' } })
  })

  it('gives plain rows the included values shown', async () => {
    const { Comment, Post } = await blog()
    const options = { where: { id: 1 }, raw: true, language: 'de' }
    expect(await Comment.findOne({ ...options, include: 'post' })).toMatchObject({ 'post.title': 'Zebra' })
    expect(await Post.findOne({ ...options, include: 'category', nest: true })).toMatchObject({
      title: 'Zebra',
      category: { name: 'Tiere', name_fr: null },
    })
  })

  it("filters by an include's own condition, nested too, from any root", async () => {
    const { Post, Comment } = await blog()
    const category = (name: string) => ({ association: 'category', where: { name } })
    const order = ['id']
    expect(await ids(Post, { include: category('Tiere'), order })).toEqual([1, 2])
    expect(await ids(Post, { include: category('Animals') })).toEqual([])
    expect(
      await ids(Comment, { include: { association: 'post', where: { title: 'Zebra' } }, order }),
    ).toEqual([1, 4])
    const nested = { association: 'post', required: true, include: [category('Plants')] }
    expect(await ids(Comment, { include: nested })).toEqual([3])
    expect(await Comment.count({ include: nested, language: 'de' })).toBe(1)
  })

  it('filters by a path', async () => {
    const { Post, Comment } = await blog()
    const include = { association: 'post', include: ['category'] }
    expect(await ids(Post, { include: 'category', where: { '$category.name$': 'Plants' } })).toEqual([3])
    const where = {
      [Op.or]: [{ '$post.category.name$': 'Plants' }, { '$post.title_en$': 'Monkey' }],
      title: 'Nice',
    }
    expect(await ids(Comment, { include, where, order: ['id'] })).toEqual([2, 3])
  })

  it('sorts by an included field, however the association is named', async () => {
    const { Post, Comment } = await blog()
    const post = Comment.associations.post!
    expect(await ids(Post, { include: 'category', order: [['category', 'name', 'ASC']] })).toEqual([3, 1, 2])
    for (const association of [post, { model: Post, as: 'post' }]) {
      expect(await ids(Comment, { include: post, order: [[association, 'title', 'DESC']] })).toEqual([
        4, 1, 3, 2,
      ])
    }
    const include = { association: 'post', include: ['category'] }
    expect(await ids(Comment, { include, order: [['post', 'category', 'name', 'ASC']] })).toEqual([
      3, 1, 2, 4,
    ])
  })

  it('pages, filters and sorts beside a to-many include, with or without a subquery', async () => {
    const { Post } = await blog()
    const page = { include: 'comments', order: ['title'], limit: 2 }
    expect(await ids(Post, page)).toEqual([2, 3])
    expect(await ids(Post, { ...page, subQuery: false })).toEqual([2, 3])
    expect(await ids(Post, { ...page, attributes: ['id'], offset: 2 })).toEqual([1])
    expect(await ids(Post, { ...page, where: { title: { [Op.ne]: 'Oak' } } })).toEqual([2, 1])

    for (const raw of [true, false]) {
      const found = await Post.findOne({ ...page, limit: 1, attributes: ['id', 'title_de'], raw, nest: true })
      expect(Object.keys(JSON.parse(JSON.stringify(found))).sort()).toEqual(['comments', 'id', 'title_de'])
    }
  })

  it('pages the rows that have a matching to-many include', async () => {
    const { Category } = await blog()
    const options = { include: { association: 'posts', where: { title: 'Oak' } }, limit: 1, order: ['name'] }
    expect(await ids(Category, options)).toEqual([2])
    const { count } = await Category.findAndCountAll({ ...options, distinct: true, language: 'de' })
    expect(count).toBe(1)
  })

  it('pages with a required to-one include, which joins inside the subquery', async () => {
    const { Post } = await blog()
    const include = ['comments', { association: 'category', where: { name: ['Tiere', 'Plants'] } }]
    expect(await ids(Post, { include, order: ['title'], limit: 2 })).toEqual([2, 3])
    expect(await ids(Post, { include, order: [['category', 'name', 'ASC']], limit: 2 })).toEqual([3, 1])
    const post = await Post.findOne({ include, order: ['title'], language: 'de' })
    expect(translationsOf(post?.category as Row).name).toEqual({ en: 'Animals', de: 'Tiere' })
  })

  it('sorts included records, in a page or in a separate query', async () => {
    const { Category } = await blog()
    const variants: FindOptions[] = [
      { include: 'posts', order: [['posts', 'title', 'ASC']] },
      { include: 'posts', order: ['name', ['posts', 'title', 'ASC']], limit: 5 },
      { include: { association: 'posts', separate: true, order: ['title'] } },
    ]
    for (const options of variants) {
      const found = await Category.findAll({ ...options, language: 'de' })
      const posts = found.find(({ id }) => id === 1)?.posts as Row[]
      expect(
        posts.map(({ id }) => id),
        inspect(options),
      ).toEqual([2, 1])
    }
  })

  it('limits the included records of each row by their order', async () => {
    const { Category } = await blog()
    const include = {
      association: 'posts',
      limit: 1,
      order: ['title'],
      where: { title: { [Op.ne]: 'Monkey' } },
    }
    const found = await Category.findAll({ include, order: ['id'], language: 'de' })
    expect(found.map(({ posts }) => (posts as Row[]).map(({ id }) => id))).toEqual([[2], [3]])
  })

  it('pages the rows that have a match in a nested include or its scope, but not a deleted one', async () => {
    const { sequelize, Category, Post } = await blog()
    const Note = sequelize.define<Row>(
      'Note',
      { text: translated(DataTypes.STRING) },
      { timestamps: true, paranoid: true },
    )
    Post.hasMany(Note, { as: 'notes', foreignKey: 'postId' })
    await Note.sync()
    await Note.bulkCreate([1, 3].map((postId) => ({ postId, text: { en: 'new', de: 'neu' } })))
    await Note.destroy({ where: { postId: 1 } })
    const having = (notes: object) => ({
      include: { association: 'posts', required: true, include: [{ association: 'notes', ...notes }] },
      order: ['id'],
      limit: 1,
    })

    expect(await ids(Category, having({ where: { text: 'neu' } }))).toEqual([2])
    Note.addScope('defaultScope', { where: { text: 'neu' } }, { override: true })
    expect(await ids(Category, having({}))).toEqual([2])
  })

  it("applies an included model's scope", async () => {
    const { Post, Comment } = await blog()
    Post.addScope('trees', { where: { title: ['Oak', 'Horse'] } })
    expect(await ids(Comment, { include: { model: Post.scope('trees'), as: 'post' } })).toEqual([3])
  })

  it('groups by an included field', async () => {
    const { Comment } = await blog()
    const rows = await Comment.findAll({
      attributes: [
        [col('post.title'), 'about'],
        [fn('count', col('Comment.id')), 'total'],
      ],
      include: { association: 'post', attributes: [] },
      group: ['post.title'],
      order: [['post', 'title', 'ASC']],
      raw: true,
      language: 'de',
    })
    expect(rows.map(({ about, total }) => `${about} ${total}`)).toEqual(['Äffchen 1', 'Oak 1', 'Zebra 2'])
  })

  it('works through many-to-many associations and their getters', async () => {
    const { sequelize, Post } = await blog()
    const Tag = sequelize.define<Row>('Tag', { name: translated(DataTypes.STRING) })
    const Tagging = sequelize.define<Row>('Tagging', { reason: translated(DataTypes.STRING) })
    Post.belongsToMany(Tag, { as: 'tags', through: Tagging })
    await sequelize.sync()
    await Tag.bulkCreate([{ name: { en: 'big', de: 'groß' } }, { name: { en: 'fast' } }])
    await Tagging.bulkCreate([
      { PostId: 1, TagId: 1, reason: { en: 'size', de: 'Größe' } },
      { PostId: 1, TagId: 2 },
      { PostId: 2, TagId: 2 },
    ])

    expect(await ids(Post, { include: { association: 'tags', where: { name: 'groß' } }, limit: 5 })).toEqual([
      1,
    ])
    const through = { where: { reason: 'Größe' } }
    for (const limit of [undefined, 5]) {
      expect(await ids(Post, { include: { association: 'tags', required: true, through }, limit })).toEqual([
        1,
      ])
    }

    const post = (await Post.findByPk(1)) as Row & { getTags(options: FindOptions): Promise<Row[]> }
    const tags = await post.getTags({ order: ['name'], language: 'de' })
    expect(withLanguage('de', () => tags.map((tag) => tag.toJSON()))).toMatchObject([
      { name: 'fast' },
      { name: 'groß', Tagging: { reason: 'Größe' } },
    ])
  })

  it('creates included records in the language of the call', async () => {
    const { Category, Post } = await blog()
    await Category.create(
      { name: 'Pierres', posts: [{ title: 'Rubis' }] },
      { include: 'posts', language: 'fr' },
    )
    expect(await Post.count({ where: { title_fr: 'Rubis', title_en: null } })).toBe(1)
  })
})
