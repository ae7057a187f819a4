import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { promisify } from 'node:util'
import { translateColumn, untranslateColumn } from 'adminjs-translated-fields/migrations'
import { SequelizeStorage, Umzug } from 'umzug'
import { expect, it, onTestFinished } from 'vitest'

import { describeBackends } from '../support/backends.js'
import { languages, siteOf } from './site.js'

const root = path.join(import.meta.dirname, '../..')
const node = (args: string[], cwd = root) => promisify(execFile)(process.execPath, args, { cwd })

const MIGRATION = `
const { translateColumn, untranslateColumn } = require('adminjs-translated-fields/migrations')
const options = { languages: ['en', 'de'] }
module.exports = {
  up: (queryInterface) => translateColumn(queryInterface, 'posts', 'title', options),
  down: (queryInterface) => untranslateColumn(queryInterface, 'posts', 'title', options),
}`

describeBackends(
  'Umzug',
  (backend) => {
    it('runs a migration up and down', async () => {
      const { sequelize, queryInterface, rows } = await siteOf(backend)
      const before = await rows()
      const options = { languages, storage: backend.storage }
      const umzug = new Umzug({
        migrations: [
          {
            name: 'translate-title',
            up: ({ context }) => translateColumn(context, 'posts', 'title', options),
            down: ({ context }) => untranslateColumn(context, 'posts', 'title', options),
          },
        ],
        context: queryInterface,
        storage: new SequelizeStorage({ sequelize }),
        logger: undefined,
      })
      await umzug.up()
      expect(await rows()).not.toEqual(before)
      await umzug.down()
      expect(await rows()).toEqual(before)
    })
  },
  { only: ({ storage }) => storage === 'json' },
)

describeBackends(
  'sequelize-cli',
  (backend) => {
    it('runs a CommonJS migration up and down', { timeout: 180_000 }, async () => {
      const { rows, columns } = await siteOf(backend)
      const before = await rows()
      const app = mkdtempSync(path.join(tmpdir(), 'translated-fields-'))
      onTestFinished(() => rmSync(app, { recursive: true }))
      for (const folder of ['migrations', 'node_modules']) mkdirSync(path.join(app, folder))
      symlinkSync(root, path.join(app, 'node_modules/adminjs-translated-fields'), 'junction')
      writeFileSync(path.join(app, 'migrations/1-translate-title.js'), MIGRATION)
      const database = { dialect: 'sqlite', storage: backend.url().replace('sqlite:', '') }
      writeFileSync(path.join(app, 'config.json'), JSON.stringify(database))
      await node(['scripts/build.js'])
      const cli = (command: string) =>
        node(
          [path.join(root, 'node_modules/sequelize-cli/lib/sequelize'), command, '--config', 'config.json'],
          app,
        )

      await cli('db:migrate')
      expect(await columns()).toEqual(['id', 'title_de', 'title_en', 'views'])
      await cli('db:migrate:undo')
      expect(await rows()).toEqual(before)
    })
  },
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'columns' },
)
