import { inspect } from 'node:util'
import { translated, withLanguage } from 'adminjs-translated-fields/sequelize'
import { col, DataTypes, fn, Op, where, type WhereOptions } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

describeBackends('Conditions', (backend) => {
  /** In German: 1 katze, 2 mouse (a fallback), 3 zebra, 4 nothing. */
  async function animals(options = {}) {
    const Post = await backend.model({ title: translated(DataTypes.STRING), note: DataTypes.STRING }, options)
    await Post.bulkCreate([
      { title_en: 'cat', title_de: 'katze', note: 'katze' },
      { title_en: 'mouse', note: 'pet' },
      { title_en: 'zebra', title_de: 'zebra' },
      { title_fr: 'chien' },
    ])
    return Post
  }

  async function expectIds(cases: [WhereOptions, number[]][]) {
    const Post = await animals()
    for (const [condition, ids] of cases) {
      const before = inspect(condition, { depth: null })
      const { rows, count } = await withLanguage('de', () =>
        Post.findAndCountAll({ where: condition, order: ['id'] }),
      )
      expect([rows.map(({ id }) => id), count], before).toEqual([ids, ids.length])
      expect(inspect(condition, { depth: null })).toBe(before)
    }
  }

  it('compares the bare name with the value shown, by every operator', () =>
    expectIds([
      [{ title: 'katze' }, [1]],
      [{ title: 'cat' }, []],
      [{ title: 'mouse' }, [2]],
      [{ title: { [Op.eq]: 'mouse' } }, [2]],
      [{ title: { [Op.ne]: 'mouse' } }, [1, 3]],
      [{ title: ['mouse', 'katze', 'cat'] }, [1, 2]],
      [{ title: [] }, []],
      [{ title: { [Op.in]: ['mouse'] } }, [2]],
      [{ title: { [Op.notIn]: ['mouse'] } }, [1, 3]],
      [{ title: { [Op.notIn]: [] } }, [1, 2, 3, 4]],
      [{ title: { [Op.like]: '%z%' } }, [1, 3]],
      [{ title: { [Op.notLike]: '%z%' } }, [2]],
      [{ title: { [Op.startsWith]: 'mo' } }, [2]],
      [{ title: { [Op.endsWith]: 'e' } }, [1, 2]],
      [{ title: { [Op.substring]: 'ous' } }, [2]],
      [{ title: { [Op.gt]: 'l' } }, [2, 3]],
      [{ title: { [Op.lte]: 'mouse' } }, [1, 2]],
      [{ title: { [Op.between]: ['l', 'n'] } }, [2]],
      [{ title: { [Op.gt]: 'l', [Op.lt]: 'n' } }, [2]],
    ]))

  it.skipIf(backend.dialect === 'sqlite')('matches regular expressions', () =>
    expectIds([
      [{ title: { [Op.regexp]: '^[km].*e$' } }, [1, 2]],
      [{ title_de: { [Op.notRegexp]: '^k' } }, [3]],
    ]),
  )

  it("compares a language's name with that language alone", () =>
    expectIds([
      [{ title_de: 'mouse' }, []],
      [{ title_en: 'cat' }, [1]],
      [{ title_de: ['katze', 'mouse'] }, [1]],
      [{ title_de: { [Op.ne]: 'katze' } }, [3]],
      [{ title_fr: { [Op.like]: 'ch%' } }, [4]],
    ]))

  it("finds missing values by null or ''", () =>
    expectIds([
      [{ title: null }, [4]],
      [{ title: { [Op.is]: null } }, [4]],
      [{ title: { [Op.not]: null } }, [1, 2, 3]],
      [{ title_de: null }, [2, 4]],
      [{ title_de: '' }, [2, 4]],
      [{ title_de: { [Op.eq]: '' } }, [2, 4]],
      [{ title_de: { [Op.ne]: '' } }, [1, 3]],
      [{ title_de: { [Op.or]: ['', 'katze'] } }, [1, 2, 4]],
    ]))

  it('does not take the names of languages for text', () =>
    expectIds([
      [{ title: 'en' }, []],
      [{ title: { [Op.substring]: 'de' } }, []],
    ]))

  it('follows the names into or, and and not, at any depth', () =>
    expectIds([
      [{ [Op.or]: [{ title: 'mouse' }, { title_fr: 'chien' }] }, [2, 4]],
      [{ [Op.or]: { title: 'zebra', note: 'pet' } }, [2, 3]],
      [{ [Op.or]: [{ title: 'zebra', note: 'pet' }, { id: 1 }] }, [1]],
      [{ [Op.or]: { [Op.and]: [{ title: 'mouse' }, { note: 'pet' }], title: 'katze' } }, [1, 2]],
      [{ [Op.and]: { note: 'pet' }, title: 'mouse' }, [2]],
      [{ [Op.not]: { title: 'mouse' } }, [1, 3]],
      [{ [Op.not]: { [Op.or]: [{ title: 'mouse' }, { title: 'katze' }] } }, [3]],
      [{ title: { [Op.or]: ['mouse', { [Op.like]: 'z%' }] }, id: { [Op.gt]: 2 } }, [3]],
    ]))

  it('follows the names into col, fn and where', () =>
    expectIds([
      [where(fn('upper', col('title')), 'MOUSE'), [2]],
      [where(col('Post.title'), Op.like, 'k%'), [1]],
      [where(col('title_de'), Op.is, null), [2, 4]],
      [{ title: fn('lower', 'MOUSE') }, [2]],
      [{ title: { [Op.col]: 'Post.title_en' } }, [2, 3]],
      [{ note: { [Op.eq]: col('title') } }, [1]],
      [{ '$Post.title$': 'mouse' }, [2]],
    ]))

  it('reads a scope in the language of each call', async () => {
    const Post = await animals({
      defaultScope: { where: { title: { [Op.like]: '%z%' } } },
      scopes: { backwards: { order: [['title', 'DESC']] } },
    })
    const ids = async (model: typeof Post, language: string) =>
      (await model.findAll({ language })).map(({ id }) => id)

    expect(await ids(Post, 'de')).toEqual([1, 3])
    expect(await ids(Post, 'en')).toEqual([3])
    expect(await ids(Post.scope(['defaultScope', 'backwards']), 'de')).toEqual([3, 1])
    expect(await Post.count({ language: 'de' })).toBe(2)
  })

  it('keeps the languages of concurrent queries apart', async () => {
    const Post = await animals()
    const options = { where: { title: ['katze', 'chien'] } }
    const found = await Promise.all(
      ['de', 'fr', 'en'].map((tag) => withLanguage(tag, () => Post.findOne(options))),
    )
    expect(found.map((post) => post?.id)).toEqual([1, 4, undefined])
  })

  it('says what to write in place of a form that only one storage could answer', async () => {
    const Post = await animals()
    await expect(Post.count({ where: { title: { de: 'katze' } } })).rejects.toThrow('Use names like title_de')
    await expect(Post.count({ where: { 'title.de': 'katze' } })).rejects.toThrow('Write title_de')
    await expect(Post.count({ where: { title: undefined } })).rejects.toThrow('undefined')
  })
})
