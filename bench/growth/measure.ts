// Each job at one size and at ten times it, in a process of its own with a capped heap.
import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { promisify } from 'node:util'
import { type Cell, DATABASES } from '../cell.js'
import { createDatabase } from '../data/database.js'
import { settle } from '../data/load.js'
import { countRowsRead } from '../data/rows-read.js'
import { connect } from '../data/stock-models.js'
import { table, whole } from '../report.js'
import { defineArticle } from './article.js'
import { type Job, type JobName, JOBS } from './jobs.js'
import type { Figures } from './process.js'

const HEAP_MEGABYTES = 512
const MOST_TIMES_PLAIN = 3

/** Only PostgreSQL counts the rows that it reads for each table. */
type Measured = Figures & { rowsRead: number | undefined }

async function prepare(job: Job, { storage, size }: Cell, url: string, file: string) {
  const sequelize = connect(url)
  try {
    const Article = defineArticle(sequelize, storage, job.features)
    await Article.sync({ force: true })
    await job.prepare(Article, size, file)
    await settle(sequelize, 'articles')
  } finally {
    await sequelize.close()
  }
}

async function measureJob(name: JobName, cell: Cell, url: string, file: string): Promise<Measured> {
  await prepare(JOBS[name], cell, url, file)
  const before = cell.database === 'postgres' ? await countRowsRead(url) : undefined
  const script = path.join(import.meta.dirname, 'process.ts')
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [`--max-old-space-size=${HEAP_MEGABYTES}`, '--import', 'tsx', script, name, url, cell.storage, file],
    { env: { ...process.env, NODE_ENV: 'production', ADMIN_JS_SKIP_BUNDLE: 'true' } },
  )
  const figures: Figures = JSON.parse(stdout.trim().split('\n').at(-1) ?? '')
  if (figures.done !== cell.size)
    throw new Error(`${name} dealt with ${figures.done} of ${cell.size} records.`)
  return { ...figures, rowsRead: before === undefined ? undefined : (await countRowsRead(url)) - before }
}

function toCells(name: JobName, sizes: Measured[]): string[] {
  const show = (figure: keyof Measured, format = whole) =>
    sizes.flatMap((each) => (each[figure] === undefined ? [] : format(each[figure]))).join(' → ')
  const seconds = show('seconds', (value) => value.toFixed(1))
  return [JOBS[name].title, show('steps'), show('statements'), show('rowsRead'), show('memory'), seconds]
}

function compareImports(results: Map<JobName, Measured[]>): string[] {
  const [plain, withSlugs] = [results.get('import')?.at(-1), results.get('importWithSlugs')?.at(-1)]
  if (!plain || !withSlugs) return []
  const ratio = withSlugs.seconds / plain.seconds
  const verdict = `Target ${MOST_TIMES_PLAIN}x: ${ratio <= MOST_TIMES_PLAIN ? 'met' : '**missed**'}.`
  return [
    `An import into a model with slugs and publishing takes ${ratio.toFixed(2)}x a plain one. ${verdict}`,
  ]
}

/** The cell has the smaller size. `onProgress` may throw to end the run. */
export async function measureGrowth(
  cell: Cell,
  names: JobName[],
  serverUrl: string | undefined,
  onProgress: (text: string) => void,
): Promise<string> {
  const sizes = [cell.size, cell.size * 10]
  const { url, drop } = await createDatabase(serverUrl)
  const folder = mkdtempSync(path.join(tmpdir(), 'translated-fields-bench-'))
  const results = new Map<JobName, Measured[]>()
  try {
    for (const name of names) {
      const measured = []
      for (const size of sizes)
        measured.push(await measureJob(name, { ...cell, size }, url, path.join(folder, 'texts.csv')))
      results.set(name, measured)
      onProgress(`  ${toCells(name, measured).join(' | ')}`)
    }
  } finally {
    rmSync(folder, { recursive: true, force: true })
    await drop()
  }
  return [
    `### Jobs from ${sizes.map(whole).join(' to ')} records: ${cell.storage} on ${DATABASES[cell.database]}`,
    table(
      ['Job', 'Steps', 'Statements', 'Rows read', 'Peak memory, MB', 'Seconds'],
      [...results].map(([name, measured]) => toCells(name, measured)),
    ),
    ...compareImports(results),
  ].join('\n\n')
}
