// An app in which imports and jobs meet every outcome, and whose resources lack a job for every reason.
import { translatedResource, translationsPage } from 'adminjs-translated-fields'
import { enableTranslations, publishPerLanguage, translated } from 'adminjs-translated-fields/sequelize'
import { translateMissing } from 'adminjs-translated-fields/workflow'
import { DataTypes, Transaction } from 'sequelize'
import { sequelize, serve } from './serve.js'

enableTranslations(sequelize, { languages: ['en', 'de', 'ar'] })

const define = (name, attributes) => sequelize.define(name, attributes, { tableName: name })
const tracked = (type = DataTypes.STRING) => translated(type, { trackChanges: true })

let hanging = Promise.resolve()
let resume = () => {}

/** Stands in for a translation service. A text can ask it to have no answer, or to hang until it is released. */
async function suggest({ texts, to }) {
  if (texts.includes('Hang')) await hanging
  return texts.map((text) => (text.includes('Fail') ? '' : `${to}: ${text}`))
}

function release() {
  resume()
  return {}
}

const releaseAction = { actionType: 'resource', isVisible: false, handler: release }

const Post = define('posts', {
  title: translated({ type: DataTypes.STRING, allowNull: false }, { trackChanges: true }),
  body: tracked(),
  published: publishPerLanguage(),
})
const Note = define('notes', { title: tracked() })
const Tag = define('tags', { title: translated(DataTypes.STRING) })
const Law = define('laws', { title: tracked() })

let lock: Transaction | undefined

/** Takes SQLite's one lock for writing, as a long import does, or gives it back. */
async function toggleLock() {
  if (lock) lock = void (await lock.commit())
  else lock = await sequelize.transaction({ type: Transaction.TYPES.IMMEDIATE })
  return {}
}

const lockAction = { actionType: 'resource', isVisible: false, handler: toggleLock }

await serve(
  {
    resources: [
      translatedResource(Post, { suggest }),
      translatedResource({
        resource: Note,
        options: { actions: { toggleLock: lockAction, release: releaseAction } },
      }),
      translatedResource(Tag, { suggest }),
      translatedResource(
        { resource: Law, options: { actions: { translateMissing: { isAccessible: false } } } },
        { suggest },
      ),
    ],
    dashboard: translationsPage(),
  },
  async () => {
    hanging = new Promise((resolve) => (resume = resolve))
    await Post.bulkCreate([
      { title_en: 'Ready', title_de: 'Bereit' },
      { title_en: 'Incomplete', body_en: 'Text', body_de: 'Ein Text' },
      { title_en: 'Untouched' },
      { title_en: 'Public', title_de: 'Öffentlich', published_de: true },
    ])
    await Note.bulkCreate(
      Array.from({ length: 103 }, (_, at) => ({ title_en: `Note ${at + 1}`, title_de: `Notiz ${at + 1}` })),
    )
    await Law.create({ title_en: 'Law' })
    await translateMissing(Law, { to: 'de', suggest })
  },
)
