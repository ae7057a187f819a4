// Brings a database from an earlier version of the demo up to date. Each step can be run again.
import { addPublishing, addSlugHistory, addTracking } from 'adminjs-translated-fields/migrations'
import { sequelize } from './database.js'
import { articleLanguages } from './models.js'
import { loadLanguages, siteLanguages } from './site-languages.js'

export async function migrate() {
  const queryInterface = sequelize.getQueryInterface()
  if (!(await queryInterface.tableExists('Articles'))) return
  await loadLanguages()

  const inJson = { languages: siteLanguages() }
  await addTracking(queryInterface, 'Categories', 'name', inJson)
  await addPublishing(queryInterface, 'Questions', 'published', {
    ...inJson,
    storage: 'json',
    fields: ['question', 'answer'],
  })

  const inColumns = { languages: articleLanguages }
  for (const field of ['title', 'body']) await addTracking(queryInterface, 'Articles', field, inColumns)
  await addSlugHistory(queryInterface, 'Articles', 'slug', inColumns)
  await addPublishing(queryInterface, 'Articles', 'published', { ...inColumns, fields: ['title', 'body'] })
}
