// Runs one job on a table that is ready, and prints its figures as JSON.
import { existsSync, readFileSync } from 'node:fs'
import type { StorageName } from '../cell.js'
import { connect } from '../data/stock-models.js'
import { defineArticle } from './article.js'
import { type Job, type JobName, JOBS } from './jobs.js'

export interface Figures extends Awaited<ReturnType<Job['run']>> {
  statements: number
  seconds: number
  /** The peak resident size, in MB. */
  memory: number
}

/** On Linux, `maxRSS` starts at the size of the parent process. */
function getPeakKilobytes(): number {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : ''
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS)
}

const [name, url = '', storage, file = ''] = process.argv.slice(2)
const job: Job = JOBS[name as JobName]
const sequelize = connect(url)
const Article = defineArticle(sequelize, storage as StorageName, job.features)
await sequelize.authenticate()
// Loading AdminJS is no part of a job's time.
if (job.isInAdmin) await import('./admin.js')

let statements = 0
sequelize.addHook('beforeQuery', () => void statements++)
const start = performance.now()
const result = await job.run(Article, file)
const seconds = (performance.now() - start) / 1000
const figures: Figures = { ...result, statements, seconds, memory: getPeakKilobytes() / 1024 }
console.log(JSON.stringify(figures))
await sequelize.close()
