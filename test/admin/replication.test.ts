import { enableTranslations, translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes, Sequelize } from 'sequelize'
import { expect, it, onTestFinished } from 'vitest'
import { errorTypes, serveAdmin } from '../support/admin.js'
import { createDatabase, describeBackends } from '../support/backends.js'

function connectionOf(url: string) {
  const { hostname: host, port, username, password, pathname } = new URL(url)
  return { host, port, username, password: decodeURIComponent(password), database: pathname.slice(1) }
}

describeBackends(
  'saves with read replication',
  ({ dialect, storage, plain, url }) => {
    function define(sequelize: Sequelize) {
      enableTranslations(sequelize, { languages: ['en', 'de', 'fr'], storage })
      const attributes = { title: translated(DataTypes.STRING), note: DataTypes.STRING }
      return sequelize.define('Post', attributes, { timestamps: false })
    }

    /** The replica is a second database that starts out the same, and never catches up. */
    async function setUp() {
      const primary = await plain()
      const replica = await createDatabase(dialect)
      const stale = new Sequelize(replica.url, { logging: false })
      const replication = { write: connectionOf(url()), read: [connectionOf(replica.url)] }
      const both = new Sequelize({ dialect, replication, logging: false })
      onTestFinished(() => Promise.all([stale.close(), both.close()]).finally(replica.drop))

      for (const Post of [primary, stale].map(define)) {
        await Post.sync()
        await Post.create({ title_en: 'Hello', title_de: 'Alt', note: 'Alt' })
      }
      const stored = async (id = 1) => (await primary.model('Post').findByPk(id)).toJSON()
      return { api: await serveAdmin(define(both)), stored }
    }

    it('answers with the saved values, and undoes none that the replica lacks', async () => {
      const { api, stored } = await setUp()
      const [one, other] = [await api.form(1), await api.form(1)]
      const first = { title_de: 'Neu', note: 'Neu' }
      expect((await one.save(first)).params).toMatchObject(first)
      expect((await api.show(1)).params).toMatchObject({ title_de: 'Alt', note: 'Alt' })

      const all = { ...first, title_fr: 'Salut' }
      expect((await other.save({ title_fr: 'Salut' })).params).toMatchObject(all)
      await (await api.form(1)).save({ title_en: 'Hi' })
      expect(await stored()).toMatchObject({ ...all, title_en: 'Hi' })
    })

    it.each(['title_de', 'note'])('finds a conflict on %s that only the primary knows of', async (name) => {
      const { api, stored } = await setUp()
      const [one, other] = [await api.form(1), await api.form(1)]
      await one.save({ [name]: 'Theirs' })

      const refused = await other.save({ [name]: 'Mine' })
      expect(errorTypes(refused)).toEqual({ [name]: 'conflict' })
      expect(refused.errors[name].options.theirs).toBe('Theirs')
      expect((await stored())[name]).toBe('Theirs')

      expect((await other.save()).errors).toEqual({})
      expect((await stored())[name]).toBe('Mine')
    })

    it('saves a change back to the value that the replica still has', async () => {
      const { api, stored } = await setUp()
      const [changed, old] = ['Neu', 'Alt'].map((text) => ({ title_de: text, note: text }))
      const form = await api.form(1)
      await form.save(changed)
      expect((await form.save(old)).errors).toEqual({})
      expect(await stored()).toMatchObject(old)

      await api.edit(1, changed)
      await api.edit(1, old)
      expect(await stored()).toMatchObject(old)

      await api.edit(1, changed)
      await api.edit(1, { title: 'Alt' }, { lang: 'de' })
      expect(await stored()).toMatchObject({ title_de: 'Alt' })
    })

    it('answers with a new record that the replica lacks', async () => {
      const { api, stored } = await setUp()
      expect((await api.create({ title_de: 'Neu' })).params).toMatchObject({ id: 2, title_de: 'Neu' })
      expect(await stored(2)).toMatchObject({ title_de: 'Neu' })
    })
  },
  { only: ({ dialect }) => dialect !== 'sqlite' },
)
