import { translatedResource, translationsPage } from 'adminjs-translated-fields'
import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { serveResources } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'
import { inEach, LANGUAGES, writeProse } from './content.js'
import { watchLoads } from './loads.js'

describeBackends('the dashboard of 50 languages with 10 kB each', (backend) => {
  /** What is loaded does not depend on the number of rows, so one backend stands for all at the full size. */
  const rows = backend.dialect === 'sqlite' && backend.storage === 'columns' ? 1000 : 10

  it(`loads none of ${rows} rows that are all translated`, async () => {
    const Post = await backend.model(
      { body: translated(DataTypes.TEXT) },
      { settings: { languages: LANGUAGES } },
    )
    const post = inEach(LANGUAGES, (language) => writeProse(language, 10_000))
    for (let count = 0; count < rows; count += 10) await Post.bulkCreate(Array(10).fill(post))
    const { url } = await serveResources([translatedResource(Post)], { dashboard: translationsPage() })
    const ask = async (query = '') => (await fetch(`${url}/admin/api/dashboard?${query}`)).json()

    const loads = watchLoads(Post.sequelize)
    const [coverage] = (await ask()).resources
    expect(coverage.languages.map(({ complete }) => complete)).toEqual(LANGUAGES.map(() => rows))
    expect(await ask('resource=Posts&words=true')).toEqual({ words: {}, isDone: true })
    // The one row has the counts.
    expect(loads.filter((load) => load.rows > 0)).toEqual([{ rows: 1, characters: expect.any(Number) }])
    expect(Math.max(...loads.map(({ characters }) => characters))).toBeLessThan(10_000)
  })
})
