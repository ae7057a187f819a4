import { fork } from 'node:child_process'
import { once } from 'node:events'
import { expect, it, onTestFinished } from 'vitest'
import { clientOf, errorTypes } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'
import { expectSafeSaves } from './safe-saves.js'

async function startApp(url: string) {
  const child = fork(new URL('sql/app.ts', import.meta.url), {
    execArgv: ['--import', 'tsx'],
    env: { ...process.env, DATABASE_URL: url, ADMIN_JS_SKIP_BUNDLE: 'true' },
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  const [address] = await Promise.race([once(child, 'message'), once(child, 'exit')])
  if (typeof address !== 'string') throw new Error('The app ended before it listened.')
  return clientOf(address, 'animals')
}

function suite(backend) {
  it('lists, filters, searches and saves in a process that cannot load Sequelize', async () => {
    const database = await backend.plain()
    await database.query(`
      CREATE TABLE animals (
        id serial PRIMARY KEY, name_en text, name_de text NOT NULL DEFAULT '', legs_en int, legs_de int);
      INSERT INTO animals (name_en, name_de, legs_de) VALUES ('Goat', 'Ziege', 4), ('Pig', 'Schwein', 4)`)
    const api = await startApp(backend.url())

    expect(await api.titles()).toEqual(['Goat', 'Pig'])
    expect(await api.titles({ lang: 'de' })).toEqual(['Schwein', 'Ziege'])
    expect(await api.titles({ lang: 'de', 'filters.name': 'zie' })).toEqual(['Ziege'])
    expect((await api.send('actions/search/Sch', { lang: 'de' })).records).toMatchObject([
      { title: 'Schwein' },
    ])

    const saved = await (await api.form(1, { lang: 'de' })).save({ name_de: '', legs_de: '' })
    expect(saved.params).toMatchObject({ name: 'Goat', name_de: '', legs_de: null })
    await api.create({ name_en: 'Hen', name_de: 'Huhn' })
    expect((await api.show(3, { lang: 'de' })).title).toBe('Huhn')
    await expectSafeSaves(api)
  })

  it('shows a value that the database refuses as an error on its input', async () => {
    const database = await backend.plain()
    await database.query(`
      CREATE TABLE animals (id serial PRIMARY KEY, name_en text, name_de text UNIQUE, legs_en int, legs_de int);
      INSERT INTO animals (name_en, name_de) VALUES ('Goat', 'Ziege')`)
    const api = await startApp(backend.url())
    expect(errorTypes(await api.create({ name_en: 'Kid', name_de: 'Ziege' }))).toEqual({ name_de: 'unique' })
  })
}

describeBackends('The feature on @adminjs/sql', suite, {
  only: ({ dialect, storage }) => dialect === 'postgres' && storage === 'columns',
})
