// AdminJS's own features, all on one translated resource.
import importExportFeature from '@adminjs/import-export'
import loggerFeature, { createLoggerResource } from '@adminjs/logger'
import passwordsFeature from '@adminjs/passwords'
import uploadFeature, { BaseProvider } from '@adminjs/upload'
import { ComponentLoader } from 'adminjs'
import { translatedResource } from 'adminjs-translated-fields'
import { translated } from 'adminjs-translated-fields/sequelize'
import { readFile, rm } from 'node:fs/promises'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { errorTypes, serveResources } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

const { STRING, TEXT } = DataTypes

class MemoryProvider extends BaseProvider {
  files = new Map()
  async upload(file, key) {
    this.files.set(key, await readFile(file.path, 'utf8'))
    await rm(file.path)
  }
  async delete(key) {
    this.files.delete(key)
  }
  path(key) {
    return `/files/${key}`
  }
}

async function serveAll(backend, keys = ['cover']) {
  const sequelize = await backend.connect()
  const attributes = { title: translated(STRING, { trackChanges: true }), leaflet: translated(STRING) }
  const Post = sequelize.define('Post', { ...attributes, cover: STRING, hash: STRING }, { timestamps: false })
  const Log = sequelize.define('Log', { action: STRING, recordTitle: STRING, difference: TEXT })
  await sequelize.sync()
  await Post.create({ title_en: 'Goat', title_de: 'Ziege' })

  const componentLoader = new ComponentLoader()
  const provider = new MemoryProvider('files')
  const upload = (key) => {
    const names = { file: `${key}File`, filePath: `${key}Path`, filesToDelete: `${key}ToDelete` }
    return uploadFeature({ componentLoader, provider, properties: { key, ...names } })
  }
  const features = [
    ...keys.map(upload),
    passwordsFeature({
      componentLoader,
      properties: { encryptedPassword: 'hash' },
      hash: (text) => `#${text}`,
    }),
    importExportFeature({ componentLoader }),
    loggerFeature({ componentLoader }),
  ]
  const signIn = (request, context) => ((context.currentAdmin = { id: 'kim' }), request)
  const actions = Object.fromEntries(
    ['new', 'edit', 'delete', 'bulkDelete'].map((name) => [name, { before: [signIn] }]),
  )
  const api = await serveResources(
    [
      translatedResource({ resource: Post, features, options: { actions } }),
      createLoggerResource({ componentLoader, resource: Log }),
    ],
    { componentLoader },
  )
  const history = async () => (await Log.findAll({ order: ['id'] })).map((log) => JSON.parse(log.difference))
  return { api, Post, Log, history, files: provider.files }
}

const file = (name) => ({ 'coverFile.0': new File([name], name) })

function suite(backend) {
  it('logs the language that changed, and nothing else', async () => {
    const { api, history, Log } = await serveAll(backend)
    const form = await api.form(1, { lang: 'de' })
    await form.save({ title_de: 'Geiß' })
    await form.save({ title_en: 'Nanny' })
    expect(await history()).toEqual([
      { title_de: { before: 'Ziege', after: 'Geiß' } },
      { title_en: { before: 'Goat', after: 'Nanny' } },
    ])
    expect((await Log.findByPk(1)).recordTitle).toBe('Geiß')
  })

  it('logs each imported record, and nothing for a preview', async () => {
    const { api, history } = await serveAll(backend)
    const file = 'id,field,de\n1,title,Geiß'
    await api.upload(file)
    await api.upload(file, { apply: true })
    expect(await history()).toEqual([{ title_de: { before: 'Ziege', after: 'Geiß' } }])
  })

  it('logs new and deleted records by language', async () => {
    const { api, history } = await serveAll(backend)
    await api.create({ title_en: 'Pig' })
    await api.send('records/2/delete', {}, {})
    await api.send('bulk/bulkDelete', { recordIds: '1' }, {})
    const entries = await history()
    expect(entries.map((entry) => entry.title_en)).toEqual([
      { after: 'Pig' },
      { before: 'Pig' },
      { before: 'Goat' },
    ])
    expect(entries.flatMap(Object.keys).filter((key) => /^(title$|leaflet$|_)/.test(key))).toEqual([])
  })

  it('neither logs nor uploads for a save that ends in a conflict', async () => {
    const { api, history, files } = await serveAll(backend)
    const form = await api.form(1)
    await api.edit(1, { title_de: 'Geiß' })
    expect(errorTypes(await form.save({ title_de: 'Zicke', ...file('a.txt') }))).toEqual({
      title_de: 'conflict',
    })
    expect(await history()).toHaveLength(1)
    expect(files.size).toBe(0)
  })

  it('saves a file, a password and a translation at once, and an older form undoes none', async () => {
    const { api, Post } = await serveAll(backend)
    const [first, second] = [await api.form(1), await api.form(1)]
    await first.save({ title_de: 'Geiß', password: 'secret', ...file('a.txt') })
    await second.save({ title_fr: 'Chèvre' })
    const stored = { title_de: 'Geiß', title_fr: 'Chèvre', hash: '#secret', cover: '1/a.txt' }
    expect((await Post.findByPk(1)).toJSON()).toMatchObject(stored)
    const created = await api.create({ title_en: 'Pig', password: 'oink', ...file('b.txt') })
    expect(created.params).toMatchObject({ title: 'Pig', hash: '#oink', cover: '2/b.txt' })
  })

  it('keeps the key and the file together when two editors upload', async () => {
    const { api, Post, files } = await serveAll(backend)
    const [first, second] = [await api.form(1), await api.form(1)]
    await first.save(file('a.txt'))
    expect((await second.save(file('b.txt'))).errors).toEqual({})
    expect((await Post.findByPk(1)).cover).toBe('1/b.txt')
    expect([...files.keys()]).toEqual(['1/b.txt'])
  })

  it('takes an upload feature for one language', async () => {
    const { api, Post } = await serveAll(backend, ['leaflet_de'])
    await (await api.form(1)).save({ 'leaflet_deFile.0': new File(['de'], 'de.txt') })
    expect((await Post.findByPk(1)).toJSON()).toMatchObject({ leaflet_en: null, leaflet_de: '1/de.txt' })
  })

  it('refuses at start-up an upload whose key is a bare name', async () => {
    await expect(serveAll(backend, ['leaflet'])).rejects.toThrow(
      /Post\.leaflet: @adminjs\/upload.*translatedFile/,
    )
  })

  it.each(['json', 'csv'])('imports what it exported as %s, and saves no fallback', async (type) => {
    const { api, Post } = await serveAll(backend)
    const french = api.with({ 'X-Content-Language': 'fr' })
    const { exportedData } = await french.send('actions/export', { type }, {})
    await Post.destroy({ where: {} })
    await french.send('actions/import', {}, { file: new File([exportedData], `posts.${type}`) })
    expect((await Post.findAll()).map((post) => post.toJSON())).toMatchObject([
      { id: 1, title_en: 'Goat', title_de: 'Ziege', title_fr: null },
    ])
  })
}

describeBackends('AdminJS’s features', suite, { only: ({ dialect }) => dialect === 'sqlite' })
