import { translatedResource } from 'adminjs-translated-fields'
import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { errorTypes, serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

const handWritten = () => ({
  code: DataTypes.STRING,
  name_en: { type: DataTypes.STRING(20), allowNull: false },
  name_de: { type: DataTypes.STRING(10), field: 'german', unique: true },
})
const existing = { languages: ['en', 'de'], fields: ['name'] }

describeBackends(
  'a model with hand-written language columns',
  (backend) => {
    it('gets order, search and safe saves, and stays as it was', async () => {
      const Post = await (await backend.plain()).define('Post', handWritten()).sync()
      await Post.bulkCreate([{ name_en: 'Goat', name_de: 'Ziege' }, { name_en: 'Pig' }])
      const saved = []
      Post.afterUpdate((record) => void saved.push(record.name_de))
      const api = await serveAdmin(Post, {}, existing)

      expect(await api.titles({ lang: 'de' })).toEqual(['Pig', 'Ziege'])
      expect(await api.titles({ lang: 'de', 'filters.name': 'pig' })).toEqual(['Pig'])
      const form = await api.form(2)
      await api.edit(2, { name_de: 'Schwein' })
      expect(errorTypes(await form.save({ name_en: '', name_de: 'Sau' }))).toEqual({
        name_en: 'required',
        name_de: 'conflict',
      })
      expect(errorTypes(await api.edit(2, { name_de: 'Ziege' }))).toEqual({ name_de: 'unique' })
      expect(errorTypes(await api.edit(2, { name_de: 'Hausschweine' }))).toEqual({ name_de: 'tooLong' })
      expect(saved).toEqual(['Schwein'])
      expect((await Post.findByPk(2)).toJSON()).not.toHaveProperty('name')
    })
  },
  { only: ({ storage }) => storage === 'columns' },
)

describeBackends(
  'translatedResource',
  (backend) => {
    it('fails at start-up with the place and the remedy', async () => {
      const sequelize = await backend.connect()
      const Plain = sequelize.define('Plain', handWritten())
      const Post = sequelize.define('Post', { title: translated(DataTypes.STRING) })
      const Clash = sequelize.define('Clash', {
        title: translated(DataTypes.STRING),
        translations: DataTypes.TEXT,
      })

      expect(() => translatedResource({ resource: {} })).toThrow(/needs an initialised Sequelize model/)
      expect(() => translatedResource(Plain)).toThrow(/Plain: it has no translated field. Declare/)
      expect(() => translatedResource(Post, { listLanguage: 2 })).toThrow(
        /Post: unknown option "listLanguage"/,
      )
      expect(() => translatedResource(Post, existing)).toThrow(
        /Post: it declares its translated fields itself/,
      )
      expect(() => translatedResource(Clash)).toThrow(/Clash.translations: the admin needs this name/)
      expect(() => translatedResource(Plain, { ...existing, languages: ['en', 'fr'] })).toThrow(
        /Plain.name: there is no attribute "name_fr". Add it/,
      )
    })

    it('leaves what it is given unchanged', async () => {
      const Post = await backend.model({ title: translated(DataTypes.STRING) })
      const options = { listProperties: ['title'], properties: { title: { type: 'textarea' } } }
      const copy = structuredClone(options)
      await serveAdmin(Post, options)
      expect(options).toEqual(copy)
    })
  },
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'columns' },
)
