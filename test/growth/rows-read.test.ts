// How many rows PostgreSQL reads for a job, by its own statistics.
import { importTranslations } from 'adminjs-translated-fields/exchange'
import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { countRowsRead } from '../../bench/data/rows-read.js'
import { serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

/** PostgreSQL rightly scans a table of a few pages for each list of keys. Rows of a usual width end that sooner. */
const NOTES = 'x'.repeat(1500)
const MAX_READS_PER_RECORD = 15

const listNumbers = (size: number) => Array.from({ length: size }, (_, at) => at + 1)

/** Asks to wait at every second call, which ends a step however fast the machine is. */
function createBusyService() {
  let calls = 0
  return ({ texts }) => {
    if (++calls % 2 === 0) throw Object.assign(new Error('Busy.'), { retryAfter: 1 })
    return texts.map((text) => text.toUpperCase())
  }
}

async function translateInSteps(Post, size: number) {
  const api = await serveAdmin(Post, {}, { suggest: createBusyService() })
  let [steps, count] = [0, 0]
  for (let step; !step?.isDone; steps++) {
    step = await api.post('translateMissing', { language: 'de', after: step?.after })
    count += step.counts.translated
  }
  expect(count).toBe(size)
  expect(steps).toBeGreaterThanOrEqual(size / 100)
}

async function importAll(Post, size: number) {
  const file = ['id,field,de', ...listNumbers(size).map((id) => `${id},title,Titel ${id}`)].join('\n')
  expect((await importTranslations(Post, file)).updated).toBe(size)
}

describeBackends(
  'the rows read for each record',
  (backend) => {
    const open = async () =>
      (await backend.connect()).define('Post', {
        title: translated(DataTypes.TEXT, { trackChanges: true }),
        notes: DataTypes.TEXT,
      })

    async function measure(job: typeof importAll, size: number, getTitle = (id: number) => `Title ${id}`) {
      const filled = await (await open()).sync({ force: true })
      await filled.bulkCreate(listNumbers(size).map((id) => ({ title_en: getTitle(id), notes: NOTES })))
      await filled.sequelize.query('ALTER TABLE "Posts" SET (autovacuum_enabled = false); ANALYZE "Posts"')
      await filled.sequelize.close()
      const before = await countRowsRead(backend.url())
      const Post = await open()
      await job(Post, size).finally(() => Post.sequelize.close())
      return ((await countRowsRead(backend.url())) - before) / size
    }

    it.each([
      ['"Translate missing" in many steps', translateInSteps, 500, undefined],
      [
        '"Translate missing" of sources that come in pairs',
        translateInSteps,
        500,
        (id) => `Title ${id >> 1}`,
      ],
      ['an import', importAll, 2000, undefined],
    ])('are no more in a table of ten times the size, for %s', async (_, job, size, getTitle) => {
      const [small, large] = [await measure(job, size, getTitle), await measure(job, size * 10, getTitle)]
      expect(large).toBeGreaterThan(1)
      expect(large).toBeLessThan(Math.min(small * 1.5, MAX_READS_PER_RECORD))
    })
  },
  { only: ({ dialect }) => dialect === 'postgres' },
)
