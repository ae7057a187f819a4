// Jobs in a process of their own, whose heap is capped.
import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { translated } from 'adminjs-translated-fields/sequelize'
import { expect, it } from 'vitest'
import { LIMITS } from '../../src/exchange/format.js'
import { type Backend, describeBackends } from '../support/backends.js'
import { getLongText, inEach, LANGUAGES, writeProse } from './content.js'

const MEGABYTE = 2 ** 20

const createPosts = (backend: Backend, languages: string[]) =>
  backend.model(
    { body: translated(getLongText(backend.dialect), { trackChanges: true }) },
    { settings: { languages } },
  )

async function runProcess(name: string, { url, storage }: Backend, options: object, heap = 512) {
  const { stdout } = await promisify(execFile)(process.execPath, [
    ...[`--max-old-space-size=${heap}`, '--expose-gc', '--import', 'tsx'],
    fileURLToPath(new URL(`${name}-process.ts`, import.meta.url)),
    JSON.stringify({ url: url(), storage, ...options }),
  ])
  return JSON.parse(stdout)
}

describeBackends(
  'memory',
  (backend) => {
    it('stays under a cap in a bulk run whose sources alone would exceed it', async () => {
      const [rows, heap] = [90, 80]
      const languages = LANGUAGES.slice(0, 5)
      const Post = await createPosts(backend, languages)
      const written = languages.filter((language) => language !== 'de')
      for (let id = 1; id <= rows; id++)
        await Post.create(inEach(written, (language) => writeProse(`${language} ${id}`, 990_000)))

      const result = await runProcess('translate', backend, { languages, to: 'de' }, heap)
      expect(result).toMatchObject({ translated: rows, errors: [] })
    })

    it('has hardly any buffers when one row is translated into 20 languages', async () => {
      const languages = LANGUAGES.slice(0, 21)
      const Post = await createPosts(backend, languages)
      await Post.create({ body_en: 'Green tea' })

      const result = await runProcess('translate', backend, { languages, to: languages.slice(1) })
      expect(result).toMatchObject({ translated: 20, errors: [] })
      expect(result.buffers).toBeLessThan(4 * MEGABYTE)
    })

    it('grows so little with each value of an import that the largest file fits into 512 MB', async () => {
      const [rows, languages] = [20_000, ['en', 'de']]
      const Post = await createPosts(backend, languages)
      await Post.bulkCreate(
        Array.from({ length: rows }, (_, at) => ({ body_en: `The source text number ${at}` })),
      )

      const { updated, bytesEach } = await runProcess('import', backend, { languages })
      expect(updated).toBe(rows)
      // The rest is for the app, and for the garbage collector to work in.
      expect(bytesEach * LIMITS.rows).toBeLessThan(450 * MEGABYTE)
    })
  },
  // The test of batches shows that each other backend loads as little.
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'columns' },
)
