// Export and import at ten times the size, each in a process of its own.
import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { promisify } from 'node:util'

const FORMATS = ['csv', 'xlsx', 'xliff-2.0']
const [SMALL, LARGE] = [10_000, 100_000]
const MOST_TIMES_EXPORT = 5

async function job(...args: (string | number)[]): Promise<{ seconds: number; heap: number }> {
  const script = path.join(import.meta.dirname, 'exchange-job.ts')
  const node = ['--expose-gc', '--import', 'tsx', script, ...args.map(String)]
  return JSON.parse((await promisify(execFile)(process.execPath, node)).stdout)
}

export async function measureExchange(): Promise<string> {
  const folder = mkdtempSync(path.join(tmpdir(), 'translated-fields-bench-'))
  const lines = []
  let bulk = ''
  try {
    for (const format of FORMATS) {
      const [small, large] = [await both(folder, format, SMALL), await both(folder, format, LARGE)]
      const growth = large.imported.seconds / small.imported.seconds
      const ratio = large.imported.seconds / large.exported.seconds
      const cells = [
        format,
        `${small.exported.seconds.toFixed(1)} → ${large.exported.seconds.toFixed(1)}`,
        `${small.exported.heap} → ${large.exported.heap}`,
        `${small.imported.seconds.toFixed(1)} → ${large.imported.seconds.toFixed(1)}`,
        `${growth.toFixed(1)}x`,
        `${ratio.toFixed(1)}x`,
        ratio <= MOST_TIMES_EXPORT ? 'met' : '**missed**',
      ]
      if (format === 'csv') {
        const [few, many] = [
          await job('translate', ...locate(folder, format, SMALL)),
          await job('translate', ...locate(folder, format, LARGE)),
        ]
        const times = (many.seconds / large.imported.seconds).toFixed(2)
        bulk = `\nA bulk run takes ${many.seconds.toFixed(1)} s, ${times}x the import of CSV. Its live heap: ${few.heap} → ${many.heap} MB.`
      }
      lines.push(`| ${cells.join(' | ')} |`)
    }
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
  return [
    '### Export and import, from 10,000 to 100,000 rows on SQLite\n',
    `| Format | Export, s | Export's live heap, MB | Import, s | Import's growth | Import ÷ export | Target ${MOST_TIMES_EXPORT}x |`,
    '| --- | --- | --- | --- | --- | --- | --- |',
    ...lines,
    bulk,
  ].join('\n')
}

const locate = (folder: string, format: string, size: number) => [
  path.join(folder, `${format}-${size}`),
  format,
  size,
]

async function both(folder: string, format: string, size: number) {
  const place = locate(folder, format, size)
  const exported = await job('export', ...place)
  await job('fill', ...place)
  return { exported, imported: await job('import', ...place) }
}
