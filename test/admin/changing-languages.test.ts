import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

describeBackends(
  'languages that change while the admin runs',
  (backend) => {
    async function setUp() {
      const languages = ['en', 'de']
      const Post = await backend.model({
        title: translated(DataTypes.STRING, { languages: () => languages }),
      })
      await Post.create({ title_en: 'Hello', title_de: 'Hallo' })
      return { languages, api: await serveAdmin(Post) }
    }

    it('describes, writes, sorts and filters an added one', async () => {
      const { languages, api } = await setUp()
      const form = await api.form(1)
      languages.push('it')
      const { resource } = await api.send('actions/describeTranslatedFields')
      expect(resource.properties).toHaveProperty('title_it')
      await api.edit(1, { title_it: 'Ciao' })
      await form.save({ title_de: 'Servus' })
      expect(await api.titles({ lang: 'it', 'filters.title_it': 'ciao' })).toEqual(['Ciao'])
    })

    it('saves a form that was opened before one was removed, and keeps its text', async () => {
      const { languages, api } = await setUp()
      const form = await api.form(1)
      languages.pop()
      expect((await form.save({ title_en: 'Hi' })).errors).toEqual({})
      languages.push('de')
      expect((await api.show(1)).params).toMatchObject({ title_en: 'Hi', title_de: 'Hallo' })
    })
  },
  { only: ({ storage }) => storage !== 'columns' },
)
