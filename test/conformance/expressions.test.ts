import {
  inAnyLanguage,
  translated,
  translatedValue,
  translationsOf,
  withLanguage,
} from 'adminjs-translated-fields/sequelize'
import { col, DataTypes, type FindOptions, fn, Op, QueryTypes, where } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends, type Row } from '../support/backends.js'
import { blog, ids } from '../support/blog.js'

describeBackends('translatedValue', (backend) => {
  it('reads in the language of the query, or in its own', async () => {
    const { Post } = await blog(backend)
    const attributes: FindOptions['attributes'] = [
      [translatedValue(Post, 'title'), 'shown'],
      [translatedValue(Post, 'title', { fallback: false }), 'own'],
      [translatedValue(Post, 'title', { language: 'FR-ca' }), 'french'],
      [translatedValue(Post, 'title_fr'), 'exact'],
      [fn('upper', translatedValue(Post, 'title', { language: 'it', fallback: true })), 'italian'],
    ]
    const read = (id: number, options = {}) => Post.findByPk(id, { attributes, raw: true, ...options })

    expect(await withLanguage('de', () => read(2))).toEqual({
      shown: 'Äffchen',
      own: 'Äffchen',
      french: 'Monkey',
      exact: null,
      italian: 'MONKEY',
    })
    expect(await read(3, { language: 'de' })).toMatchObject({ shown: 'Oak', own: null })
    expect(await read(3, { language: 'de', fallback: false })).toMatchObject({
      shown: null,
      french: null,
      italian: 'OAK',
    })
    expect((await read(1, { raw: false }))?.get('french')).toBe('Zebra')
  })

  it('compares with other columns and other languages', async () => {
    const { Post } = await blog(backend)
    const title = translatedValue(Post, 'title')
    const english = translatedValue(Post, 'title_en')
    expect(await ids(Post, { where: { note: title } })).toEqual([1])
    expect(await ids(Post, { where: { note: col('title') } })).toEqual([1])
    expect(await ids(Post, { where: { note: { [Op.ne]: title } } })).toEqual([2])
    expect(await ids(Post, { where: { title: english } })).toEqual([3])
    expect(await ids(Post, { where: where(english, col('note')) })).toEqual([2])
    expect(await ids(Post, { where: where(fn('lower', title), Op.like, 'z%') })).toEqual([1])
    expect(await ids(Post, { where: where(title, { [Op.is]: null }) })).toEqual([4])
  })

  it('sorts as a name does, in its own language, and inside a function', async () => {
    const { Post } = await blog(backend)
    const german = translatedValue(Post, 'title', { language: 'de' })
    const page = { include: 'comments', limit: 3 }
    expect(await ids(Post, { order: [german], language: 'en' })).toEqual([2, 3, 1, 4])
    expect(await ids(Post, { order: [[german, 'DESC']], ...page })).toEqual([4, 1, 3])

    const byLength = { where: { id: [1, 2, 3] }, order: fn('length', german) }
    expect(await ids(Post, byLength)).toEqual([3, 1, 2])
    expect(await ids(Post, { ...byLength, order: [[byLength.order, 'DESC']], ...page, limit: 2 })).toEqual([
      2, 1,
    ])
    expect(await ids(Post, { ...byLength, ...page, attributes: ['id'] })).toEqual([3, 1, 2])
  })

  it('groups rows', async () => {
    const { Post } = await blog(backend)
    const own = translatedValue(Post, 'title', { fallback: false })
    const rows = await Post.findAll({
      attributes: [
        [own, 'shown'],
        [fn('count', col('id')), 'total'],
      ],
      group: [own] as never,
      having: where(own, Op.is, null),
      language: 'de',
      raw: true,
    })
    expect(rows.map(({ shown, total }) => [shown, Number(total)])).toEqual([[null, 2]])
  })

  it('serves every language from a scope that is defined once, included or not', async () => {
    const { Post, Comment, Category } = await blog(backend)
    Post.addScope('noted', { where: { note: translatedValue(Post, 'title') } })
    const model = Post.scope('noted')
    for (const [language, id] of [
      ['de', 1],
      ['en', 2],
      ['de', 1],
    ] as const) {
      expect(await ids(model, { language })).toEqual([id])
      expect(await ids(Comment, { include: { model, as: 'post' }, language })).toEqual([id])
      const [category] = await Category.findAll({ include: { model, as: 'posts' }, limit: 1, language })
      expect(category?.posts).toMatchObject([{ id }])
    }
  })

  it('finds its table among the includes, from any root', async () => {
    const { Post, Comment, Category } = await blog(backend)
    const title = translatedValue(Post, 'title')
    const name = translatedValue(Category, 'name')
    const include = { association: 'post', include: ['category'] }
    expect(await ids(Comment, { include, where: { text: title } })).toEqual([2, 3])
    expect(await Comment.count({ include, where: where(name, 'Tiere'), language: 'de' })).toBe(2)
    expect(await ids(Comment, { include, order: [name, [title, 'ASC']] })).toEqual([3, 2, 1])
    expect(await ids(Post, { include: { association: 'comments', where: { text: title } } })).toEqual([2, 3])

    const page = await Category.findOne({ include: 'posts', order: ['id', title], language: 'de' })
    expect(page?.posts).toMatchObject([{ id: 2 }, { id: 1 }])
    const comment = await Comment.findByPk(1, {
      include: {
        ...include,
        attributes: [
          [fn('upper', title), 'loud'],
          [name, 'about'],
        ],
      },
      language: 'de',
    })
    expect(comment?.toJSON()).toMatchObject({ post: { loud: 'ZEBRA', about: 'Tiere' } })
  })

  it('tells two uses of one model apart by `as`', async () => {
    const { Category, Post } = await blog(backend)
    const named = (as?: string) => where(translatedValue(Category, 'name', { as }), 'Tiere')
    expect(await ids(Category, { include: 'parent', where: named() })).toEqual([1])
    expect(await ids(Category, { include: 'parent', where: named('parent') })).toEqual([2])

    const include = { association: 'category', include: ['parent'] }
    expect(await ids(Post, { include, where: named('category.parent') })).toEqual([3])
    await expect(ids(Post, { include, where: named() })).rejects.toThrow(
      "Category.name: its model is included more than once. Pass { as: 'category' } or { as: 'category.parent' }.",
    )
  })

  it('works in the values and conditions of UPDATE and DELETE', async () => {
    const { Post } = await blog(backend)
    const title = translatedValue(Post, 'title')
    await Post.update(
      { note: title, title_fr: fn('upper', title) },
      { where: where(title, 'Oak'), language: 'de' },
    )
    await Post.update(
      { title: translatedValue(Post, 'title_fr') },
      { where: { title: null }, language: 'de' },
    )
    const second = await Post.findByPk(2, { rejectOnEmpty: true })
    await second.update({ title_fr: title }, { language: 'de' })
    expect(await Post.destroy({ where: { note: title, id: [1, 2] }, language: 'de' })).toBe(1)

    const posts = await Post.findAll({ order: ['id'] })
    expect(posts.map((post) => [post.note, translationsOf(post).title])).toEqual([
      ['Monkey', { en: 'Monkey', de: 'Äffchen', fr: 'Äffchen' }],
      ['Oak', { en: 'Oak', fr: 'OAK' }],
      [null, { de: "l'$1 $$ ?", fr: "l'$1 $$ ?" }],
    ])
  })

  it('gives its text to a raw query', async () => {
    const { sequelize, Post } = await blog(backend)
    const table = sequelize.getQueryInterface().quoteIdentifier('Posts')
    const title = translatedValue(Post, 'title')
    const [aliased, plain] = withLanguage('de', () => [title.toSql('p'), title.toSql()])
    const rows = await sequelize.query(`SELECT ${aliased} AS shown FROM ${table} p WHERE ${plain} = $1`, {
      bind: ['Zebra'],
      type: QueryTypes.SELECT,
    })
    expect(rows).toEqual([{ shown: 'Zebra' }])
  })

  it('refuses wrong arguments, and statements that cannot read the field', async () => {
    const { Post, Comment, Category } = await blog(backend)
    expect(() => translatedValue(Post, 'note')).toThrow('Post.note: is not translated')
    expect(() => translatedValue(Post, 'title', { lang: 'de' } as never)).toThrow('unknown option "lang"')
    expect(() => translatedValue(Post, 'title', { language: '' })).toThrow('must be a tag')
    expect(() => translatedValue(Post, 'title', { fallback: 'none' as never })).toThrow('true or false')
    expect(() => translatedValue(Post, 'title_de', { language: 'fr' })).toThrow('exactly one language')

    const title = translatedValue(Post, 'title')
    for (const misplaced of [
      () => Comment.findAll({ where: { text: title } }),
      () => Category.count({ where: { name: title } }),
      () => Category.destroy({ where: { name: title } }),
      () => Post.create({ note: title }),
    ]) {
      await expect(misplaced()).rejects.toThrow('Post.title: this statement cannot read the field')
    }
  })
})

describeBackends('inAnyLanguage', (backend) => {
  it("matches each language's own value, and under Op.not all other rows", async () => {
    const { Post } = await blog(backend)
    const cases: [Parameters<typeof inAnyLanguage>[2], number[]][] = [
      ['Zebra', [1]],
      [
        ['Horse', 'Äffchen'],
        [1, 2],
      ],
      [{ [Op.like]: '%k%' }, [2, 3]],
      [{ [Op.gt]: 'I', [Op.lt]: 'K' }, []],
      ["l'$1 $$ ?", [4]],
      ['en', []],
      [null, [2, 3, 4]],
      [col('note'), [1, 2]],
    ]
    for (const [condition, found] of cases) {
      const match = inAnyLanguage(Post, 'title', condition)
      expect(await ids(Post, { where: match })).toEqual(found)
      expect(await ids(Post, { where: { [Op.not]: match } })).toEqual(
        [1, 2, 3, 4].filter((id) => !found.includes(id)),
      )
    }
  })

  it('combines with other conditions, in includes and in scopes', async () => {
    const { Post, Comment, Category } = await blog(backend)
    const match = inAnyLanguage(Post, 'title', ['Horse', 'Oak'])
    Post.addScope('matching', { where: match })
    expect(await ids(Post, { where: { ...match, title: 'Oak' } })).toEqual([3])
    expect(await ids(Post, { where: { [Op.or]: [match, { id: 4 }] } })).toEqual([1, 3, 4])
    expect(await ids(Post.scope('matching'), { where: { categoryId: 1 } })).toEqual([1])
    expect(await ids(Comment, { include: 'post', where: match })).toEqual([1, 3])
    expect(
      await ids(Category, { include: { association: 'posts', where: match }, limit: 1, offset: 1 }),
    ).toEqual([2])
    const parent = inAnyLanguage(Category, 'name', 'Animals', { as: 'parent' })
    expect(await ids(Category, { include: 'parent', where: parent })).toEqual([2])
  })

  it('chooses the rows of update, destroy and restore', async () => {
    const Post = await backend.model(
      { title: translated(DataTypes.STRING), stock: translated(DataTypes.INTEGER) },
      { timestamps: true, paranoid: true },
    )
    await Post.bulkCreate([{ title_fr: '$1 $$' }, { title_de: 'other', stock: { en: 5, de: 1331 } }])
    const match = inAnyLanguage(Post, 'title', '$1 $$')
    expect(await Post.update({ stock_fr: 0 }, { where: match })).toEqual([1])
    expect(await ids(Post, { where: inAnyLanguage(Post, 'stock', 0) })).toEqual([1])
    expect(await ids(Post, { where: inAnyLanguage(Post, 'stock', { [Op.gt]: 982 }) })).toEqual([2])
    expect(await Post.destroy({ where: match })).toBe(1)
    await Post.restore({ where: match })
    expect(await ids(Post)).toEqual([1, 2])
    expect(await Post.destroy({ where: match, force: true })).toBe(1)
  })

  it('refuses the name of one language, a map and undefined', async () => {
    const { Post } = await blog(backend)
    const count = (condition: unknown): Promise<Row[]> =>
      Post.findAll({ where: inAnyLanguage(Post, 'title', condition as never) })
    expect(() => inAnyLanguage(Post, 'title_de', 'Zebra')).toThrow('Write title, not title_de')
    await expect(count({ de: 'Zebra' })).rejects.toThrow('Post.title: a condition cannot be a map')
    await expect(count(undefined)).rejects.toThrow('Post.title: a condition compares it with undefined')
  })
})
