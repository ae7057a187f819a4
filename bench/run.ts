// Goes through the chosen cells: loads each, starts both apps on it, and runs its measurements.
import { startDatabases } from '../scripts/databases.js'
import { main } from '../scripts/project.js'
import { type App, startApp } from './app.js'
import { measureBrowser } from './browser.js'
import type { Cell, DatabaseName } from './cell.js'
import { compare } from './compare.js'
import { createDatabase, describeServer } from './data/database.js'
import { loadProducts, loadTwins } from './data/load.js'
import { measureExchange } from './exchange.js'
import { readFlags, USAGE } from './flags.js'
import { measureGrowth } from './growth/measure.js'
import type { Measurement, Place } from './measurements/measurement.js'
import { cellsOf, report, type Result } from './report.js'

type Flags = ReturnType<typeof readFlags>

const results: Result[] = []
const growthReports: string[] = []
const servers = new Set<string>()
const progress = (text: string) => console.error(`${process.uptime().toFixed(0).padStart(4)} s  ${text}`)
const labelOf = ({ database, storage, size }: Cell) => `${database} ${storage} ${size}`

// Ending at the next step, instead of at once, drops the databases and stops the servers.
const interruption = new AbortController()
const interrupt = () => interruption.abort(new Error('Interrupted.'))
process.on('SIGINT', interrupt).on('SIGTERM', interrupt)

const exists = ({ database, storage }: Cell) => storage !== 'hstore' || database === 'postgres'

function measurementsOf(cell: Cell, flags: Flags): Measurement[] {
  if (!exists(cell)) return []
  const sizes = flags.sizesOn(cell.database)
  const usualSize = sizes.includes(100_000) ? 100_000 : sizes[0]
  return flags.measurements.filter(
    ({ appliesTo, ignoresSize }) => (appliesTo?.(cell) ?? true) && (!ignoresSize || cell.size === usualSize),
  )
}

async function measure(measurement: Measurement, apps: [App, App], place: Place, seconds: number) {
  const plugin = await measurement.prepare(apps[0], place, 'plugin')
  const stock = await measurement.prepare(apps[measurement.isWithinPlugin ? 0 : 1], place, 'stock')
  const timing = await compare({ plugin: plugin.round, stock: stock.round }, seconds)
  await plugin.restore?.()
  await stock.restore?.()
  const result = { ...place, ...timing, measurement, memory: await apps[0].peakMemory() }
  results.push(result)
  progress(`  ${measurement.name}: ${cellsOf(result).slice(4).join('  ')}`)
}

async function runCell(place: Place, flags: Flags) {
  interruption.signal.throwIfAborted()
  const apps: [App, App] = [startApp('plugin'), startApp('stock')]
  try {
    await loadProducts(place.url, place)
    await Promise.all(apps.map((app) => app.serve(place.url, place)))
    progress(`${labelOf(place)} is loaded`)
    for (const measurement of measurementsOf(place, flags)) {
      interruption.signal.throwIfAborted()
      // A wrong answer gets no figure and fails the run, but the other figures are still worth having.
      await measure(measurement, apps, place, flags.seconds).catch((error: Error) => {
        progress(`  ${measurement.name} FAILED on ${labelOf(place)}: ${error.message}`)
        process.exitCode = 1
      })
    }
  } finally {
    await Promise.all(apps.map((app) => app.stop()))
  }
}

async function runSize(database: DatabaseName, size: number, serverUrl: string | undefined, flags: Flags) {
  const cells = flags.storages
    .map((storage) => ({ database, storage, size }))
    .filter((cell) => measurementsOf(cell, flags).length > 0)
  if (cells.length === 0) return
  const { url, drop } = await createDatabase(serverUrl)
  try {
    servers.add(await describeServer(database, url))
    await loadTwins(url, size)
    for (const cell of cells) await runCell({ ...cell, url }, flags)
  } finally {
    await drop()
  }
}

async function runGrowth(database: DatabaseName, serverUrl: string | undefined, flags: Flags) {
  const onProgress = (text: string) => {
    progress(text)
    interruption.signal.throwIfAborted()
  }
  for (const cell of flags.storages.map((storage) => ({ database, storage, size: flags.records }))) {
    if (!exists(cell)) continue
    onProgress(`${labelOf(cell)}: growth`)
    growthReports.push(await measureGrowth(cell, flags.jobs, serverUrl, onProgress))
  }
}

async function runDatabases(flags: Flags) {
  const started = flags.databases.some((database) => database !== 'sqlite')
    ? await startDatabases()
    : undefined
  const urls: Record<string, string | undefined> = { ...started?.env }
  try {
    for (const database of flags.databases) {
      const serverUrl = urls[`TEST_${database.toUpperCase()}_URL`]
      if (!serverUrl && database !== 'sqlite') continue
      for (const size of flags.sizesOn(database)) await runSize(database, size, serverUrl, flags)
      if (flags.jobs.length > 0) await runGrowth(database, serverUrl, flags)
    }
  } finally {
    await started?.stop()
    if (results.length > 0) console.log(report(flags.measurements, results, [...servers]))
    for (const text of growthReports) console.log(`\n${text}`)
  }
  if (results.length + growthReports.length === 0) throw new Error('Nothing was measured.')
}

await main(async () => {
  const flags = readFlags()
  if (flags.help) return console.log(USAGE)
  if (flags.measurements.length + flags.jobs.length > 0) await runDatabases(flags)
  if (flags.exchange) console.log(`\n${await measureExchange()}`)
  if (flags.browser) console.log(`\n${await measureBrowser(flags.seconds)}`)
})
