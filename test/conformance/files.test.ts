import {
  attachFile,
  fileOf,
  setTranslations,
  translatedFile,
  translatedSlug,
  withLanguage,
} from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'
import { file, temporaryFolder } from '../support/files.js'

describeBackends('files', (backend) => {
  async function setUp(options = {}, modelOptions = {}) {
    const { folder, stored } = temporaryFolder()
    const Post = await backend.model(
      {
        code: { type: DataTypes.STRING, unique: true },
        userManual: translatedFile({ uploadTo: 'manuals/{lang}', disk: folder, ...options }),
      },
      { underscored: true, ...modelOptions },
    )
    const attach = (post, text, language = 'en') => (
      attachFile(post, 'userManual', file(text), { language }),
      post
    )
    const create = (text, values = {}) => attach(Post.build(values), text).save()
    return { Post, sequelize: Post.sequelize, stored, attach, create }
  }
  const notFile = { errors: [{ path: 'userManual_de', validatorKey: 'notFile' }] }

  it('gives the name and URL for the active language, with fallback', async () => {
    const { Post, stored, create } = await setUp()
    const created = await create('english')
    withLanguage('de', () => attachFile(created, 'userManual', file('deutsch', 'Größe 2.txt')))
    expect(stored()).toEqual(['english'])
    await created.save()

    const post = await Post.findOne()
    expect(post.toJSON()).toEqual({ ...post.toJSON(), userManual_de: created.userManual_de })
    expect(withLanguage('de', () => fileOf(post, 'userManual'))).toEqual({
      name: 'Größe 2.txt',
      language: 'de',
      key: post.userManual_de,
      url: expect.stringMatching(/^\/uploads\/manuals\/de\/\S+\.txt$/),
    })
    expect(fileOf(post, 'userManual', { language: 'fr' })).toMatchObject({
      name: 'english.txt',
      language: 'en',
    })
    expect(fileOf(post, 'userManual', { language: 'fr', fallback: false })).toBeNull()
    expect(stored()).toEqual(['deutsch', 'english'])
  })

  it('removes a file that is replaced or cleared, even through a record that is out of date', async () => {
    const { Post, stored, attach, create } = await setUp()
    const post = await attach(await create('one'), 'eins', 'de').save()
    await attach(await Post.findOne({ attributes: ['id'] }), 'two').save()
    expect(stored()).toEqual(['eins', 'two'])
    await post.update({ userManual_en: null }, { hooks: false })
    expect(stored()).toEqual(['eins'])
    await Post.update({ userManual_de: null }, { where: { userManual_de: post.userManual_de } })
    expect(stored()).toEqual([])
  })

  it('keeps files on a soft delete, and removes them on every hard one', async () => {
    const { Post, stored, create } = await setUp({}, { paranoid: true, timestamps: true })
    const [one] = [await create('one'), await create('two', { code: 'b' }), await create('three')]
    await one.destroy()
    await Post.destroy({ where: { code: 'b' } })
    expect(stored()).toEqual(['one', 'three', 'two'])
    await one.destroy({ force: true })
    expect(stored()).toEqual(['three', 'two'])
    await Post.destroy({ where: { code: 'b' }, force: true })
    expect(stored()).toEqual(['three'])
    await Post.truncate({ force: true })
    expect(stored()).toEqual([])
  })

  it('removes the old file only after the commit, and the new one after a rollback', async () => {
    const { sequelize, stored, attach, create } = await setUp()
    const post = await create('one')
    await sequelize.transaction(async (transaction) => {
      await attach(post, 'two').save({ transaction })
      expect(stored()).toEqual(['one', 'two'])
    })
    expect(stored()).toEqual(['two'])

    const transaction = await sequelize.transaction()
    await attach(post, 'three').save({ transaction })
    await post.destroy({ transaction })
    await transaction.rollback()
    expect(stored()).toEqual(['two'])
  })

  it('follows the outer transaction of a savepoint', async () => {
    const { sequelize, stored, attach, create } = await setUp()
    const post = await create('one')
    for (const [inner, outer] of [
      ['commit', 'rollback'],
      ['rollback', 'commit'],
    ]) {
      const transaction = await sequelize.transaction()
      const savepoint = await sequelize.transaction({ transaction })
      await attach(post, 'two').save({ transaction: savepoint })
      await savepoint[inner]()
      await transaction[outer]()
      expect(stored()).toEqual(['one'])
    }
  })

  it('keeps the file that the row has after a commit that followed an error', async () => {
    const { sequelize, stored, attach, create } = await setUp()
    const post = await create('one')
    await sequelize.transaction(async (transaction) => {
      await attach(post, 'two').save({ transaction })
      await sequelize.query('SELECT * FROM nowhere', { transaction }).catch(() => undefined)
    })
    expect(stored()).toEqual([backend.dialect === 'postgres' ? 'one' : 'two'])
  })

  it('leaves no file after a failed save, which can be tried again', async () => {
    const { Post, stored, attach, create } = await setUp()
    await create('one', { code: 'a' })
    const post = attach(Post.build({ code: 'a' }), 'two')
    await expect(post.save()).rejects.toMatchObject({ name: 'SequelizeUniqueConstraintError' })
    expect(stored()).toEqual(['one'])
    await post.set({ code: 'b' }).save()
    await expect(attach(post, 'three').set({ code: 'a' }).save()).rejects.toMatchObject({
      name: 'SequelizeUniqueConstraintError',
    })
    expect(stored()).toEqual(['one', 'two'])
  })

  it('leaves exactly the winner’s file when several saves replace it at once', async () => {
    const { Post, stored, attach, create } = await setUp()
    await create('one')
    const copies = await Promise.all(
      ['a', 'b', 'c', 'd'].map(async (text) => attach(await Post.findOne(), text)),
    )
    await Promise.all(copies.map((copy) => copy.save()))
    expect(stored().map((text) => `${text}.txt`)).toEqual([fileOf(await Post.findOne(), 'userManual').name])
  })

  it.each(['before', 'after'])(
    'stores one file a record where a slug declared %s it collides',
    async (order) => {
      const { folder, stored } = temporaryFolder()
      const slug = translatedSlug({ from: () => 'same' })
      const uploadTo = ({ record, language, name }) => `${record.code}/${language}/${name[0]}`
      const manual = translatedFile({ uploadTo, disk: folder })
      const Post = await backend.model({
        code: DataTypes.STRING,
        ...(order === 'before' ? { slug, manual } : { manual, slug }),
      })
      const texts = ['a', 'b', 'c']
      const posts = texts.map((code) => Post.build({ code }))
      for (const post of posts) attachFile(post, 'manual', file(post.code))
      await Promise.all(posts.map((post) => post.save()))
      expect(stored()).toEqual(texts)
      for (const { code, manual_en: key } of await Post.findAll()) expect(key).toMatch(`${code}/en/${code}/`)
    },
  )

  it('lets no text point the field at a file, on any write path', async () => {
    const { Post, stored, create } = await setUp()
    const { userManual_en: key } = await create('secret')
    const post = await Post.create({})
    expect(() => setTranslations(post, 'userManual', { de: key })).toThrow('must be an uploaded file')
    const values = { userManual_de: key }
    for (const write of [
      () => post.update(values, { validate: false, hooks: false }),
      () => Post.create(values),
      () => Post.bulkCreate([values]),
      () => Post.upsert({ id: post.id, ...values }),
      () => Post.update(values, { where: {} }),
    ]) {
      await expect(write()).rejects.toMatchObject(notFile)
    }
    await expect(Post.upsert({ id: 1, userManual_en: null })).rejects.toThrow('upsert cannot write a file')
    await expect(
      Post.bulkCreate([{ id: 1, userManual_en: null }], { updateOnDuplicate: ['userManual_en'] }),
    ).rejects.toThrow('cannot write a file')
    expect(await Post.count({ where: values })).toBe(0)
    expect(stored()).toEqual(['secret'])
  })

  it('takes its own key back through setTranslations, and null to clear', async () => {
    const { stored, attach, create } = await setUp()
    const post = await attach(await create('one'), 'eins', 'de').save()
    setTranslations(post, 'userManual', { en: post.userManual_en, de: null })
    await post.save()
    expect(stored()).toEqual(['one'])
  })

  it('keeps a file that a row copied by SQL still names', async () => {
    const { Post, sequelize, stored, create } = await setUp()
    const post = await create('one')
    const column = backend.storage === 'columns' ? 'user_manual_en' : 'user_manual'
    await sequelize.query(`INSERT INTO posts (${column}) SELECT ${column} FROM posts`)
    await post.destroy()
    expect(stored()).toEqual(['one'])
    await Post.destroy({ where: {} })
    expect(stored()).toEqual([])
  })
})
