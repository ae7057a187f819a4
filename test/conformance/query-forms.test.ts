// Forms that are easy to miss. Each one either works or fails by the field's name: with JSON and hstore a
// column of the bare name exists, and a query that reached it would run and find the wrong rows.
import { translated } from 'adminjs-translated-fields/sequelize'
import { col, DataTypes, type FindOptions, fn, json, Op, where } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends, type Row } from '../support/backends.js'
import { blog, ids } from '../support/blog.js'

describeBackends('Rare forms of query', (backend) => {
  it("follows the names in an association's own scope", async () => {
    const { Category, Post } = await blog(backend)
    Category.hasMany(Post, { as: 'oaks', foreignKey: 'categoryId', scope: { title: 'Oak', title_de: null } })
    Category.hasMany(Post, { as: 'zebras', foreignKey: 'categoryId', scope: { title: 'Zebra' } })
    Category.hasMany(Category, { as: 'children', foreignKey: 'parentId' })
    const zebras = { association: 'zebras', required: true }
    const nested = {
      association: 'children',
      required: true,
      include: [{ association: 'oaks', required: true }],
    }

    for (const limit of [undefined, 5]) {
      expect(await ids(Category, { include: zebras, limit })).toEqual([1])
      expect(await ids(Category, { include: zebras, limit, language: 'en' })).toEqual([])
      expect(await ids(Category, { include: nested, limit })).toEqual([1])
    }
    for (const separate of [false, true]) {
      const found = await Category.findByPk(1, {
        include: { association: 'zebras', separate },
        language: 'de',
      })
      expect(found?.zebras).toMatchObject([{ id: 1 }])
      expect((await found?.reload({ language: 'de' }))?.zebras).toMatchObject([{ id: 1 }])
    }
    expect(await Category.count({ include: zebras, language: 'de' })).toBe(1)
  })

  it('sorts by an included field without hooks', async () => {
    const { Comment } = await blog(backend)
    const options = { include: 'post', order: [['post', 'title', 'ASC']], hooks: false }
    expect(await ids(Comment, options as FindOptions)).toEqual([2, 3, 1])
  })

  it('filters by a translated join table between two untranslated models', async () => {
    const sequelize = await backend.connect({}, { define: { timestamps: false } })
    const User = sequelize.define<Row>('User', {})
    const Team = sequelize.define<Row>('Team', {})
    const Seat = sequelize.define<Row>('Seat', { role: translated(DataTypes.STRING) })
    User.belongsToMany(Team, { as: 'teams', through: Seat })
    User.belongsToMany(Team, { as: 'led', through: { model: Seat, scope: { role: 'Chefin' } } })
    await sequelize.sync()
    await User.bulkCreate([{ id: 1 }, { id: 2 }])
    await Team.create({ id: 1 })
    await Seat.bulkCreate([
      { UserId: 1, TeamId: 1, role: { en: 'Guest' } },
      { UserId: 2, TeamId: 1, role: { en: 'Boss', de: 'Chefin' } },
    ])

    for (const include of [
      { association: 'teams', required: true, through: { where: { role: 'Chefin' } } },
      { association: 'led', required: true },
    ]) {
      for (const options of [{}, { hooks: false }, { limit: 5 }]) {
        expect(await ids(User, { include, ...options })).toEqual([2])
      }
      expect(await User.count({ include, language: 'de' })).toBe(1)
      expect(await User.count({ include, language: 'en' })).toBe(0)
    }
    const include = { association: 'teams', through: { attributes: ['role', 'role_en'] } }
    const row = await User.findByPk(2, { include, raw: true, language: 'de' })
    expect(row).toMatchObject({ 'teams.Seat.role': 'Chefin', 'teams.Seat.role_en': 'Boss' })
  })

  it("follows a path in an untranslated include's condition", async () => {
    const { Post } = await blog(backend)
    const include = { association: 'comments', where: { text: { [Op.col]: 'Post.title' } } }
    expect(await ids(Post, { include })).toEqual([2, 3])
  })

  it('refuses maps and JSON paths, wherever they stand', async () => {
    const { Post, Comment } = await blog(backend)
    const forms: FindOptions[] = [
      { where: { title: { de: 'Zebra' } } },
      { where: { title: { [Op.contains]: { de: 'Zebra' } } } },
      { where: { title: { [Op.or]: [{ de: 'Zebra' }] } } },
      { where: { 'title.de': 'Zebra' } },
      { where: { '$Post.title.de$': 'Zebra' } },
      { where: json('title.de', 'Zebra') },
      { where: json({ title: { de: 'Zebra' } }) },
      { order: ['title.de'] },
      { order: [['title', 'de', 'ASC']] },
      { attributes: ['title.de'] },
      { group: ['title.de'] },
    ]
    for (const form of forms) await expect(Post.findAll(form)).rejects.toThrow(/^Post\.title: /)
    await expect(Comment.count({ include: 'post', where: { '$post.title.de$': 'Zebra' } })).rejects.toThrow(
      'Write title_de',
    )
  })

  it("finds another table's field without that table's name, unless two tables have it", async () => {
    const { Comment } = await blog(backend)
    expect(await ids(Comment, { include: 'post', where: where(col('title'), 'Zebra') })).toEqual([1])
    expect(await ids(Comment, { include: 'post', order: [fn('length', col('title'))] })).toEqual([3, 1, 2])
    const include = { association: 'post', include: [{ association: 'category', include: ['parent'] }] }
    await expect(ids(Comment, { include, where: where(col('name'), 'Tiere') })).rejects.toThrow(
      'Category.name: "name" is ambiguous here. Write post.category.name or post.category.parent.name.',
    )
  })

  it("lets a paged query's join read the main model's field", async () => {
    const { Post } = await blog(backend)
    const include = { association: 'comments', where: { text: col('Post.title') }, required: false }
    for (const subQuery of [true, false]) {
      const options = { include, attributes: ['id'], order: ['id'], limit: 2, subQuery, language: 'de' }
      expect((await Post.findAll(options)).map(({ comments }) => comments.length)).toEqual([0, 1])
    }
  })

  it('finds no rows in a language that does not exist, but fails by its name', async () => {
    const { Post } = await blog(backend)
    await expect(Post.count({ where: { title_it: null } })).rejects.toThrow('title_it')
  })
})
