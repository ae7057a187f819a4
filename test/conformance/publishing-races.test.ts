// Publishing a language while another write empties its required text.
import { publishPerLanguage, translated, translatedSlug } from 'adminjs-translated-fields/sequelize'
import { DataTypes, literal, ValidationError } from 'sequelize'
import { expect, it } from 'vitest'
import { findProblem } from '../../src/sequelize/fields/validation-errors.js'
import { asModel } from '../../src/sequelize/host/access.js'
import { saveConditionally } from '../../src/sequelize/store/conditional-save.js'
import { describeBackends } from '../support/backends.js'

const IDS = Array.from({ length: 30 }, (_, at) => at + 1)
const REFUSED = 'title_de requiredToPublish'

const FROM_FORM = { changes: [], getSourcesSeen: () => ({}) }

const load = (Post, id: number, include) => Post.findByPk(id, { attributes: { include } })

async function tell(write: Promise<unknown>): Promise<string> {
  try {
    await write
    return 'written'
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error
    const item = error.errors.find(({ path }) => path === 'title_de')
    return `${item?.path} ${item && findProblem(item)?.code}`
  }
}

describeBackends('A published language keeps its required text', (backend) => {
  const hasLocks = backend.dialect !== 'sqlite'

  async function createPosts(attributes = {}) {
    const Post = await backend.model({
      title: translated({ type: DataTypes.STRING, allowNull: false }),
      published: publishPerLanguage(),
      ...attributes,
    })
    await Post.bulkCreate(IDS.map((id) => ({ id, title: { en: `en ${id}`, de: `de ${id}` } })))
    return Post
  }

  async function expectOneRefused(write, attributes = {}) {
    const Post = await createPosts(attributes)
    const outcomes: string[][] = []
    for (const id of IDS) {
      const [one, other] = [await Post.findByPk(id), await Post.findByPk(id)]
      const pair = [write(Post, one, { published_de: true }), write(Post, other, { title_de: null })]
      outcomes.push((await Promise.all(pair.map(tell))).sort())
    }
    expect(outcomes).toEqual(IDS.map(() => [REFUSED, 'written']))
    expect(await Post.count({ where: { published_de: true, title_de: null } })).toBe(0)
  }

  const writes = {
    saves: (_Post, post, values, options?) => post.update(values, options),
    'static updates': (Post, { id }, values, options?) => Post.update(values, { where: { id }, ...options }),
    ...(hasLocks && {
      upserts: (Post, { id }, values, options?) =>
        Post.upsert({ id, title_en: 'Tea', ...values }, { fields: Object.keys(values), ...options }),
    }),
  }

  for (const [name, write] of Object.entries(writes)) {
    it(`refuses one of two simultaneous ${name}`, () => expectOneRefused(write))

    it.runIf(hasLocks)(`refuses one of two simultaneous ${name} in transactions that have read before`, () =>
      expectOneRefused((Post, post, values) =>
        Post.sequelize.transaction(async (transaction) => {
          await Post.count({ transaction })
          await write(Post, post, values, { transaction })
        }),
      ),
    )
  }

  it('refuses one of two simultaneous saves of a record with a slug', () =>
    expectOneRefused(writes.saves, { slug: translatedSlug({ from: 'title', history: true }) }))

  it('refuses one of two simultaneous saves that each expect a value', () =>
    expectOneRefused((Post, { id }, values) =>
      saveConditionally(asModel(Post), {
        ...FROM_FORM,
        judged: Object.keys(values),
        load: (include) => load(Post, id, include),
        fill: (record) => void record.set(values),
      }),
    ))

  it('loads the record again when a save finds another value than it expects', async () => {
    const Post = await createPosts()
    let loads = 0
    await saveConditionally(asModel(Post), {
      ...FROM_FORM,
      judged: ['title_de'],
      load: (include) => load(Post, 1, include),
      async fill(record) {
        if (++loads === 1) await Post.update({ title_de: 'Neu' }, { where: { id: 1 } })
        record.set({ published_de: true })
      },
    })
    expect([loads, await Post.count({ where: { published_de: true } })]).toEqual([2, 1])
  })

  it('accepts a save that publishes what is published already', async () => {
    const Post = await createPosts()
    const post = await Post.findByPk(1)
    await Post.update({ published_de: true }, { where: {} })
    expect(await tell(post!.update({ published_de: true }))).toBe('written')
  })

  it('refuses a save whose flag SQL computes', async () => {
    const Post = await createPosts()
    const post = await Post.findByPk(1)
    await Post.update({ title_de: null }, { where: {} })
    expect(await tell(post!.update({ published_de: literal('id = 1') }))).toBe(REFUSED)
  })

  it('reports a static update of many rows as refused when one of them was held back', async () => {
    const Post = await createPosts()
    const sequelize = Post.sequelize!
    sequelize.addHook('beforeQuery', 'overtake', async (options) => {
      if (options.type !== 'BULKUPDATE') return
      sequelize.removeHook('beforeQuery', 'overtake')
      // MariaDB has locked the rows by now, and lets no other connection write them.
      const transaction = backend.dialect === 'postgres' ? null : options.transaction
      await Post.update({ title_de: null }, { where: { id: 7 }, transaction })
    })
    expect(await tell(Post.update({ published_de: true }, { where: {} }))).toBe(REFUSED)
    expect(await Post.count({ where: { published_de: true } })).toBe(hasLocks ? 0 : 29)
  })
})
