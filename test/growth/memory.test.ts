// Bulk runs in a process of their own, whose heap is capped.
import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { translated } from 'adminjs-translated-fields/sequelize'
import { expect, it } from 'vitest'
import { type Backend, describeBackends } from '../support/backends.js'
import { getLongText, inEach, LANGUAGES, writeProse } from './content.js'

const MEGABYTE = 2 ** 20
const SCRIPT = fileURLToPath(new URL('translate-process.ts', import.meta.url))

const createPosts = (backend: Backend, languages: string[]) =>
  backend.model(
    { body: translated(getLongText(backend.dialect), { trackChanges: true }) },
    { settings: { languages } },
  )

async function translateInProcess({ url, storage }: Backend, options: object, heap: number) {
  const { stdout } = await promisify(execFile)(process.execPath, [
    ...[`--max-old-space-size=${heap}`, '--expose-gc', '--import', 'tsx'],
    SCRIPT,
    JSON.stringify({ url: url(), storage, ...options }),
  ])
  return JSON.parse(stdout)
}

describeBackends(
  'the memory of a bulk run',
  (backend) => {
    it('stays under a cap that the sources alone would exceed', async () => {
      const [rows, heap] = [90, 80]
      const languages = LANGUAGES.slice(0, 5)
      const Post = await createPosts(backend, languages)
      const written = languages.filter((language) => language !== 'de')
      for (let id = 1; id <= rows; id++)
        await Post.create(inEach(written, (language) => writeProse(`${language} ${id}`, 990_000)))

      const result = await translateInProcess(backend, { languages, to: 'de' }, heap)
      expect(result).toMatchObject({ translated: rows, errors: [] })
    })

    it('takes hardly any buffers for one row in 20 languages', async () => {
      const languages = LANGUAGES.slice(0, 21)
      const Post = await createPosts(backend, languages)
      await Post.create({ body_en: 'Green tea' })

      const result = await translateInProcess(backend, { languages, to: languages.slice(1) }, 512)
      expect(result).toMatchObject({ translated: 20, errors: [] })
      expect(result.buffers).toBeLessThan(4 * MEGABYTE)
    })
  },
  // The test of batches shows that each other backend loads as little.
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'columns' },
)
