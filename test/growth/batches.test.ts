// Jobs on a table of large rows load only a few at a time, and of those only the languages that they need.
import { text } from 'node:stream/consumers'
import { exportTranslations, importTranslations } from 'adminjs-translated-fields/exchange'
import { translated } from 'adminjs-translated-fields/sequelize'
import { discardUnreviewed, translateMissing } from 'adminjs-translated-fields/workflow'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'
import { getLongText, inEach, writeProse } from './content.js'
import { watchLoads } from './loads.js'

const [ROWS, LENGTH] = [24, 360_000]
/** The sources alone are longer than this. */
const MAX_BATCH = 8 * 2 ** 20
const IDS = Array.from({ length: ROWS }, (_, at) => at + 1)

const suggest = ({ texts }) => texts.map((source) => source.toUpperCase())

function expectBounded(loads: ReturnType<typeof watchLoads>) {
  const largest = Math.max(...loads.map(({ characters }) => characters))
  expect(largest).toBeGreaterThan(LENGTH)
  expect(largest).toBeLessThanOrEqual(MAX_BATCH)
}

describeBackends('batches of large rows', (backend) => {
  /** French is never needed. A batch that was measured without it, and then loaded it, would be too large. */
  async function createPosts(languages = ['en', 'fr']) {
    const Post = await backend.model({
      body: translated(getLongText(backend.dialect), { trackChanges: true }),
    })
    for (const id of IDS)
      await Post.create(inEach(languages, (language) => writeProse(`${language} ${id}`, LENGTH)))
    return Post
  }

  it('are bounded in an export', async () => {
    const Post = await createPosts(['en', 'de', 'fr'])
    const loads = watchLoads(Post.sequelize)
    const file = await text(await exportTranslations(Post, { format: 'csv', target: 'de' }))
    expect(file.trim().split('\n')).toHaveLength(1 + ROWS)
    expectBounded(loads)
  })

  it('go on past the records that a hook removes', async () => {
    const Post = await createPosts(['en'])
    Post.afterFind(
      (posts) => void posts.splice(0, Infinity, ...posts.filter(({ id }) => id > ROWS - 2 || id === 2)),
    )
    const file = await text(await exportTranslations(Post, { format: 'csv', target: 'de' }))
    expect(file.match(/^\d+/gm)).toEqual([2, ROWS - 1, ROWS].map(String))
  })

  it('are bounded in an import', async () => {
    const Post = await createPosts(['en', 'de', 'fr'])
    const file = ['id,field,de', ...IDS.map((id) => `${id},body,Text ${id}`)].join('\n')
    const loads = watchLoads(Post.sequelize)
    expect(await importTranslations(Post, file)).toMatchObject({ updated: ROWS, errors: [] })
    expectBounded(loads)
  })

  it('are bounded in a bulk run', async () => {
    const Post = await createPosts()
    const loads = watchLoads(Post.sequelize)
    expect(await translateMissing(Post, { to: 'de', suggest })).toMatchObject({
      translated: ROWS,
      errors: [],
    })
    expectBounded(loads)
  })

  it('are bounded when a run is discarded', async () => {
    const Post = await createPosts()
    await translateMissing(Post, { to: 'de', suggest })
    const loads = watchLoads(Post.sequelize)
    expect(await discardUnreviewed(Post, { language: 'de' })).toMatchObject({ discarded: ROWS, errors: [] })
    expectBounded(loads)
  })
})
