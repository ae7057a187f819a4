import { translated, translationsOf } from 'adminjs-translated-fields/sequelize'
import { DataTypes, type Options, Transaction } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends, type Row } from '../support/backends.js'

const PAIRS = 200
const IDS = Array.from({ length: PAIRS }, (_, at) => at + 1)

describeBackends('Simultaneous saves of different languages', (backend) => {
  const isSqlite = backend.dialect === 'sqlite'

  /** Two instances of an app on one database: a German and a French translator, each with a connection. */
  async function translators(options: Options = {}) {
    const translator = async (language: string) => {
      const sequelize = await backend.connect({}, options)
      const Post = sequelize.define<Row>(
        'Post',
        { title: translated(DataTypes.STRING) },
        { timestamps: false },
      )
      return {
        sequelize,
        Post,
        language,
        change: (id: number) => ({ title: { [language]: `${language} ${id}` } }),
      }
    }
    const both = [await translator('de'), await translator('fr')] as const
    const { Post } = both[0]
    await Post.sync()
    await Post.bulkCreate(IDS.map((id) => ({ id, title: { en: `en ${id}`, de: 'old' } })))
    return both
  }
  type Translator = Awaited<ReturnType<typeof translators>>[number]
  type Save = (translator: Translator, id: number, loaded: Row) => Promise<unknown>

  /** Both have loaded a row before either saves it, so writing back what was loaded would always lose. */
  async function expectNothingLost(save: Save, options?: Options) {
    const both = await translators(options)
    const loaded = await Promise.all(both.map(({ Post }) => Post.findAll({ order: ['id'] })))
    for (const id of IDS) await Promise.all(both.map((each, at) => save(each, id, loaded[at]![id - 1]!)))

    const posts = await both[0].Post.findAll({ order: ['id'] })
    expect(posts.map((post) => translationsOf(post).title)).toEqual(
      IDS.map((id) => ({ en: `en ${id}`, de: `de ${id}`, fr: `fr ${id}` })),
    )
  }

  it('lose nothing without a transaction', () =>
    expectNothingLost(({ change }, id, post) => post.update(change(id))))

  it('lose nothing between a static update and an upsert', () =>
    expectNothingLost(({ Post, language, change }, id) =>
      language === 'de' ? Post.update(change(id), { where: { id } }) : Post.upsert({ id, ...change(id) }),
    ))

  it("lose nothing in the callers' transactions", () =>
    expectNothingLost(({ sequelize, change }, id, post) =>
      sequelize.transaction((transaction) => post.update(change(id), { transaction })),
    ))

  // SQLite cannot turn two reading transactions into writing ones, so there they start as writers.
  it('lose nothing in transactions that read the row first', () =>
    expectNothingLost(
      ({ sequelize, Post, change }, id) =>
        sequelize.transaction(async (transaction) => {
          const post = await Post.findByPk(id, { transaction, rejectOnEmpty: true })
          await post.update(change(id), { transaction })
        }),
      isSqlite ? { transactionType: Transaction.TYPES.IMMEDIATE } : {},
    ))

  it.runIf(isSqlite)('fail loudly for one of two deferred transactions that have both read', async () => {
    const [first, second] = await translators({ retry: { max: 1 } })
    const read = async ({ sequelize, Post }: Translator) => {
      const transaction = await sequelize.transaction()
      return { transaction, post: await Post.findByPk(1, { transaction, rejectOnEmpty: true }) }
    }
    const [winner, loser] = [await read(first), await read(second)]

    await winner.post.update(first.change(1), { transaction: winner.transaction })
    await expect(loser.post.update(second.change(1), { transaction: loser.transaction })).rejects.toThrow(
      'SQLITE_BUSY',
    )
    await loser.transaction.rollback()
    await winner.transaction.commit()
    expect(translationsOf(await loser.post.reload()).title).toEqual({ en: 'en 1', de: 'de 1' })
  })
})
