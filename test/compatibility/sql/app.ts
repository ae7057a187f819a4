// An app on @adminjs/sql. It sends its parent its URL, and does not outlive it.
import { register } from 'node:module'

process.on('disconnect', () => process.exit())
register('./without-sequelize.js', import.meta.url)
if (await import('sequelize').catch(() => false)) throw new Error('Sequelize can still be loaded.')

const { default: AdminJSExpress } = await import('@adminjs/express')
const { Adapter, Database, Resource } = await import('@adminjs/sql')
const { default: AdminJS } = await import('adminjs')
const { default: express } = await import('express')
const { translatedFieldsFeature } = await import('../../../src/admin/feature/index.js')

AdminJS.registerAdapter({ Database, Resource })
const connectionString = process.env.DATABASE_URL
const database = new URL(connectionString).pathname.slice(1)
const tables = await new Adapter('postgresql', { connectionString, database }).init()

const features = [translatedFieldsFeature({ languages: ['en', 'de'], fields: ['name', 'legs'] })]
const admin = new AdminJS({ resources: [{ resource: tables.table('animals'), options: {}, features }] })
const server = express()
  .use('/admin', AdminJSExpress.buildRouter(admin))
  .listen(0, '127.0.0.1', () => process.send(`http://127.0.0.1:${server.address().port}`))
