// How many rows PostgreSQL has read from the tables of one database, by its own statistics.
import { setTimeout as sleep } from 'node:timers/promises'
import { select } from './database.js'

const OTHER_SESSIONS = `SELECT pid FROM pg_stat_activity
  WHERE datname = current_database() AND pid <> pg_backend_pid() AND backend_type = 'client backend'`
const ROWS_READ = 'SELECT sum(seq_tup_read + coalesce(idx_tup_fetch, 0)) AS total FROM pg_stat_user_tables'

/** A session reports its counts at the latest when it ends. So close all others first: this waits for them. */
export async function countRowsRead(url: string): Promise<number> {
  while ((await select(url, OTHER_SESSIONS)).length > 0) await sleep(50)
  const [row] = await select<{ total: string }>(url, ROWS_READ)
  return Number(row?.total)
}
