// An empty database for one size, and what the report says of its server.
import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { QueryTypes } from 'sequelize'
import { type DatabaseName, DATABASES } from '../cell.js'
import { connect } from './stock-models.js'

export async function select<Result extends object>(url: string, sql: string): Promise<Result[]> {
  const sequelize = connect(url)
  return sequelize.query<Result>(sql, { type: QueryTypes.SELECT }).finally(() => sequelize.close())
}

/** Without a server's URL, it is an SQLite file. */
export async function createDatabase(serverUrl: string | undefined) {
  if (!serverUrl) {
    const folder = mkdtempSync(path.join(tmpdir(), 'translated-fields-bench-'))
    const drop = async () => rmSync(folder, { recursive: true, force: true })
    return { url: `sqlite:${path.join(folder, 'bench.sqlite')}`, drop }
  }
  const onServer = async (sql: string) => {
    const server = connect(serverUrl)
    await server.query(sql).finally(() => server.close())
  }
  const name = `bench_${randomUUID().replaceAll('-', '')}`
  await onServer(`CREATE DATABASE ${name}`)
  const url = new URL(serverUrl)
  url.pathname = name
  const force = url.protocol.startsWith('postgres') ? ' (FORCE)' : ''
  return { url: url.href, drop: () => onServer(`DROP DATABASE ${name}${force}`) }
}

/** The settings named are those that move the figures most. */
const DESCRIPTIONS: Record<DatabaseName, string> = {
  postgres: `concat(split_part(current_setting('server_version'), ' ', 1),
    ' (shared_buffers ', current_setting('shared_buffers'), ', fsync ', current_setting('fsync'), ')')`,
  mariadb: `concat(substring_index(version(), '-', 1), ' (buffer pool ', @@innodb_buffer_pool_size DIV 1048576,
    'MB, flush at commit ', @@innodb_flush_log_at_trx_commit, ')')`,
  sqlite: 'sqlite_version()',
}

export async function describeServer(database: DatabaseName, url: string): Promise<string> {
  const [row] = await select<{ about: string }>(url, `SELECT ${DESCRIPTIONS[database]} AS about`)
  return `${DATABASES[database]} ${row?.about}`
}
