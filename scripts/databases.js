// Throwaway database servers for the tests. `node scripts/databases.js` keeps them up.
import { execFile, execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { freePort } from './free-port.js'
import { findProgram, isMain, main } from './project.js'

/** Debian keeps PostgreSQL's server programs off PATH, in a folder per version. */
function debianPostgresFolders() {
  const base = '/usr/lib/postgresql'
  const versions = fs.existsSync(base) ? fs.readdirSync(base) : []
  return versions.sort((a, b) => b - a).map((version) => path.join(base, version, 'bin'))
}

const postgres = {
  name: 'PostgreSQL',
  variable: 'TEST_POSTGRES_URL',
  findPrograms: () => ['initdb', 'postgres'].map((name) => findProgram([name], debianPostgresFolders())),
  createArguments: (data) => [
    `--pgdata=${data}`,
    '--username=postgres',
    '--auth=trust',
    '--encoding=UTF8',
    // The locale that helps least with order and case, and the only one that every machine has.
    '--locale=C',
    '--no-sync',
  ],
  serveArguments: (data, port) => [
    '-D',
    data,
    `--port=${port}`,
    '--listen_addresses=127.0.0.1',
    '--unix_socket_directories=',
    '--max_connections=200',
    '--fsync=off',
    '--synchronous_commit=off',
    '--full_page_writes=off',
  ],
  readyMessage: 'ready to accept connections',
  // On SIGTERM it would wait for every client to leave.
  stopSignal: 'SIGINT',
  url: (port) => `postgres://postgres@127.0.0.1:${port}/postgres`,
}

const mariadb = {
  name: 'MariaDB',
  variable: 'TEST_MARIADB_URL',
  findPrograms: () => ['mariadb-install-db', 'mariadbd'].map((name) => findProgram([name], ['/usr/sbin'])),
  createArguments: (data) => [
    '--no-defaults',
    `--datadir=${data}`,
    '--auth-root-authentication-method=normal',
    '--skip-test-db',
  ],
  serveArguments: (data, port) => [
    '--no-defaults',
    `--datadir=${data}`,
    `--port=${port}`,
    '--bind-address=127.0.0.1',
    `--socket=${path.join(data, 'socket')}`,
    '--max-connections=200',
    '--character-set-server=utf8mb4',
    '--innodb-flush-log-at-trx-commit=0',
    '--innodb-doublewrite=0',
    '--debug-no-sync',
  ],
  readyMessage: 'ready for connections',
  stopSignal: 'SIGTERM',
  url: (port) => `mariadb://root@127.0.0.1:${port}/mysql`,
}

/** MariaDB installs its own server under MySQL's name too. */
const isMySql = (program) => !execFileSync(program, ['--version'], { encoding: 'utf8' }).includes('MariaDB')

const mysqlArguments = (data) => ['--no-defaults', `--datadir=${data}`, '--user=root', '--skip-log-bin']

const mysql = {
  name: 'MySQL',
  variable: 'TEST_MYSQL_URL',
  isOptional: true,
  runsAsRoot: true,
  // test/support/backends.ts lists these suites.
  env: { TEST_MYSQL_SUITES: 'core' },
  findPrograms: () => Array(2).fill(findProgram(['mysqld'], ['/usr/sbin'], isMySql)),
  createArguments: (data) => [...mysqlArguments(data), '--initialize-insecure'],
  serveArguments: (data, port) => [
    ...mysqlArguments(data),
    `--port=${port}`,
    '--bind-address=127.0.0.1',
    `--socket=${path.join(data, 'socket')}`,
    '--mysqlx=OFF',
    '--performance-schema=OFF',
    '--max-connections=200',
    '--innodb-flush-log-at-trx-commit=0',
    '--innodb-doublewrite=OFF',
  ],
  readyMessage: 'ready for connections',
  stopSignal: 'SIGTERM',
  url: (port) => `mysql://root@127.0.0.1:${port}/mysql`,
}

const mongodb = {
  name: 'MongoDB',
  variable: 'TEST_MONGODB_URL',
  isOptional: true,
  runsAsRoot: true,
  // An empty folder is all that it needs.
  findPrograms: () => [findProgram(['mkdir']), findProgram(['mongod'])],
  createArguments: (data) => [data],
  serveArguments: (data, port) => [
    `--dbpath=${data}`,
    `--port=${port}`,
    '--bind_ip=127.0.0.1',
    '--nounixsocket',
    '--wiredTigerCacheSizeGB=0.25',
  ],
  readyMessage: 'Waiting for connections',
  stopSignal: 'SIGTERM',
  url: (port) => `mongodb://127.0.0.1:${port}`,
}

/**
 * - `isOptional`: Debian has no such server, so its absence is never an error.
 * - `runsAsRoot`: it keeps the caller's account, so it may be installed in root's own folders.
 * - `env`: further settings for the tests, which apply only to a server that was started here.
 */
const DATABASES = [postgres, mariadb, mysql, mongodb]

/** Most servers refuse to run as root. */
function serverAccount() {
  if (process.getuid?.() !== 0) return undefined
  const id = (flag) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }))
  return { uid: id('-u'), gid: id('-g') }
}

async function waitUntilReady(database, server, logFile) {
  const deadline = Date.now() + 60_000
  const log = () => fs.readFileSync(logFile, 'utf8')
  while (!log().includes(database.readyMessage)) {
    if (!isRunning(server) || Date.now() > deadline)
      throw new Error(`${database.name} did not start:\n${log()}`)
    await sleep(100)
  }
}

const isRunning = (server) => server?.exitCode === null && server.signalCode === null

async function startServer(database, [createProgram, serverProgram]) {
  const folder = fs.mkdtempSync(path.join(tmpdir(), 'translated-fields-db-'))
  const data = path.join(folder, 'data')
  const logFile = path.join(folder, 'log')
  let server

  async function stop() {
    if (isRunning(server)) {
      server.kill(database.stopSignal)
      await once(server, 'exit')
    }
    fs.rmSync(folder, { recursive: true, force: true })
  }

  try {
    const account = database.runsAsRoot ? undefined : serverAccount()
    if (account) fs.chownSync(folder, account.uid, account.gid)
    // LC_ALL keeps the ready message in English.
    const options = { ...account, cwd: folder, env: { ...process.env, LC_ALL: 'C' } }
    await promisify(execFile)(createProgram, database.createArguments(data), options)

    const port = await freePort()
    const log = fs.openSync(logFile, 'w')
    server = spawn(serverProgram, database.serveArguments(data, port), {
      ...options,
      stdio: ['ignore', log, log],
    })
    fs.closeSync(log)
    await once(server, 'spawn')
    await waitUntilReady(database, server, logFile)
    return { url: database.url(port), stop }
  } catch (error) {
    await stop()
    throw error
  }
}

/**
 * Gives each database's URL in `env`: the one already in the environment, or that of a new server.
 * Its role may create databases. A database with neither is named in `skipped`, or is an error with
 * REQUIRE_DATABASES=1 unless it is optional. `stop` ends the new servers and deletes their files.
 */
export async function startDatabases() {
  const env = {}
  const skipped = []
  const servers = []
  const stop = async () => void (await Promise.all(servers.map((server) => server.stop())))

  try {
    for (const database of DATABASES) {
      const { name, variable } = database
      const programs = database.findPrograms()
      if (process.env[variable]) {
        env[variable] = process.env[variable]
      } else if (programs.every(Boolean)) {
        const server = await startServer(database, programs)
        servers.push(server)
        Object.assign(env, { [variable]: server.url }, database.env)
      } else {
        const reason = `its server is not installed and ${variable} is not set`
        if (process.env.REQUIRE_DATABASES === '1' && !database.isOptional)
          throw new Error(`${name} is required, but ${reason}.`)
        console.error(`Skipping ${name}: ${reason}.`)
        skipped.push(name)
      }
    }
  } catch (error) {
    await stop()
    throw error
  }
  return { env, skipped, stop }
}

if (isMain(import.meta.url)) {
  await main(async () => {
    const { env, stop } = await startDatabases()
    for (const [variable, url] of Object.entries(env)) console.log(`export ${variable}=${url}`)
    process.once('SIGINT', stop).once('SIGTERM', stop).once('SIGHUP', stop)
  })
}
