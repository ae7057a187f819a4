// What the command line chooses.
import { parseArgs } from 'node:util'
import { type DatabaseName, DATABASES, STORAGES } from './cell.js'
import { MOST_ROWS } from './data/rows.js'
import { type JobName, JOBS } from './growth/jobs.js'
import { measurements } from './measurements/index.js'

const databaseNames = Object.keys(DATABASES) as DatabaseName[]
const measurementNames = [...measurements.map(({ name }) => name), 'browser', 'exchange', 'growth']
const jobNames = Object.keys(JOBS) as JobName[]

export const USAGE = `npm run bench -- [flags]      Lists are separated by commas.

  --databases     ${databaseNames.join(',')}
  --storages      ${STORAGES.join(',')}
  --sizes         100000,1000000, and on SQLite 10000 too
  --measurements  ${measurementNames.join(',')}
  --seconds       3: how long to time each comparison, after a warm-up of half that
  --jobs          for growth: ${jobNames.join(',')}
  --records       2000: growth runs each job on so many, and on ten times as many

Progress goes to stderr and Markdown to stdout. TEST_POSTGRES_URL and TEST_MARIADB_URL name servers to use
instead of throwaway ones; the run makes and drops its own databases there.`

function chosen<Name extends string>(flag: string, given: string | undefined, known: readonly Name[]) {
  const names: readonly string[] = given?.split(',') ?? known
  const unknown = names.find((name) => !known.includes(name as Name))
  if (unknown !== undefined) throw new Error(`--${flag}: unknown "${unknown}". Use ${known.join(', ')}.`)
  return known.filter((name) => names.includes(name))
}

export function readFlags() {
  const text = { type: 'string' } as const
  const { values } = parseArgs({
    options: {
      databases: text,
      storages: text,
      sizes: text,
      measurements: text,
      seconds: text,
      jobs: text,
      records: text,
      help: { type: 'boolean' },
    },
  })
  const sizes = values.sizes
    ?.split(',')
    .map(Number)
    .sort((a, b) => a - b)
  if (sizes?.some((size) => !(Number.isInteger(size) && size >= 10_000 && size <= MOST_ROWS))) {
    throw new Error(`--sizes: use whole numbers from 10000 to ${MOST_ROWS}.`)
  }
  const seconds = Number(values.seconds ?? 3)
  if (!(seconds > 0)) throw new Error('--seconds: use a number above 0.')
  const records = Number(values.records ?? 2000)
  if (!(Number.isInteger(records) && records > 0)) throw new Error('--records: use a whole number above 0.')
  const names = chosen('measurements', values.measurements, measurementNames)

  return {
    help: values.help,
    seconds,
    browser: names.includes('browser'),
    exchange: names.includes('exchange'),
    jobs: names.includes('growth') ? chosen('jobs', values.jobs, jobNames) : [],
    records,
    databases: chosen('databases', values.databases, databaseNames),
    storages: chosen('storages', values.storages, STORAGES),
    measurements: measurements.filter(({ name }) => names.includes(name)),
    sizesOn: (database: DatabaseName) =>
      sizes ?? [...(database === 'sqlite' ? [10_000] : []), 100_000, 1_000_000],
  }
}
