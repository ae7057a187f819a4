// The results as Markdown.
import { readFileSync } from 'node:fs'
import os from 'node:os'
import { type Cell, DATABASES } from './cell.js'
import type { Timing } from './compare.js'
import type { Measurement } from './measurements/measurement.js'

export interface Result extends Cell, Timing {
  measurement: Measurement
  /** The peak of the plugin's app up to the end of this measurement, in MB. */
  memory: number
}

export const whole = (value: number) => Math.round(value).toLocaleString('en')
const ms = (value: number) => (value < 100 ? value.toFixed(1) : whole(value))
const times = (ratio: number) => `${ratio.toFixed(ratio < 0.1 ? 3 : 2)}x`

export function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
}

export function cellsOf(result: Result): string[] {
  const { database, storage, size, plugin, stock, rounds, measurement } = result
  const ratio = plugin / stock
  const target = measurement.target(result)
  const verdict = target === undefined ? ['', ''] : [`${target}x`, ratio <= target ? 'met' : '**missed**']
  return [
    DATABASES[database],
    storage,
    whole(size),
    whole(rounds),
    ms(plugin),
    ms(stock),
    times(ratio),
    ...verdict,
  ]
}

function section(measurement: Measurement, results: Result[]): string[] {
  const rows = results.filter((result) => result.measurement === measurement).map(cellsOf)
  const head = [
    'Database',
    'Storage',
    'Rows',
    'Rounds',
    'Plugin, ms',
    'Stock, ms',
    'Ratio',
    'Target',
    'Result',
  ]
  return rows.length ? [`### ${measurement.title}`, `Beside ${measurement.baseline}.`, table(head, rows)] : []
}

function growth(measurements: Measurement[], results: Result[]): string[] {
  const rows = measurements.flatMap((measurement) => {
    const own = results.filter((result) => result.measurement === measurement)
    return own.flatMap((small) => {
      const { database, storage, size } = small
      const large = own.find(
        (other) => other.database === database && other.storage === storage && other.size === size * 10,
      )
      if (!large) return []
      const place = [measurement.name, DATABASES[database], storage, `${whole(size)} → ${whole(large.size)}`]
      const memory = `${whole(small.memory)} → ${whole(large.memory)}`
      return [[...place, times(large.plugin / small.plugin), times(large.stock / small.stock), memory]]
    })
  })
  if (rows.length === 0) return []
  return [
    '### At ten times the size',
    "Memory is the peak resident size of the plugin's app, from its start to the end of that work.",
    table(['Work', 'Database', 'Storage', 'Rows', "Plugin's time", "Stock's time", 'Memory, MB'], rows),
  ]
}

function versionOf(name: string): string {
  const file = new URL(`../node_modules/${name}/package.json`, import.meta.url)
  return `${name} ${JSON.parse(readFileSync(file, 'utf8')).version}`
}

function setting(servers: string[]): string {
  const flags = process.argv.slice(2)
  const memory = `${(os.totalmem() / 2 ** 30).toFixed(0)} GB`
  const packages = ['adminjs', '@adminjs/sequelize', 'sequelize', 'express'].map(versionOf)
  return [
    `- Command: \`${['npm run bench', ...(flags.length ? ['--', ...flags] : [])].join(' ')}\``,
    `- Hardware: ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${memory}, ${os.type()} ${os.arch()}`,
    `- Software: Node ${process.versions.node}, ${packages.join(', ')}`,
    `- Databases: ${servers.join(', ')}`,
  ].join('\n')
}

export function report(measurements: Measurement[], results: Result[], servers: string[]): string {
  const sections = measurements.flatMap((measurement) => section(measurement, results))
  return [setting(servers), ...sections, ...growth(measurements, results)].join('\n\n')
}
