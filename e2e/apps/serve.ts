import AdminJSExpress from '@adminjs/express'
import * as Adapter from '@adminjs/sequelize'
import AdminJS, { type AdminJSOptions } from 'adminjs'
import express from 'express'
import { Sequelize } from 'sequelize'

AdminJS.registerAdapter(Adapter)

export const sequelize = new Sequelize(process.env.DATABASE_URL ?? 'sqlite::memory:', { logging: false })

/** Serves an admin and prints its URL. A POST to `/reset` gives the next test freshly seeded tables. */
export async function serve(options: AdminJSOptions, seed: () => Promise<unknown>) {
  await sequelize.sync()
  await seed()

  const admin = new AdminJS(options)
  const app = express()
  app.post('/reset', async (_request, response) => {
    await sequelize.sync({ force: true })
    await seed()
    response.end()
  })
  app.use(admin.options.rootPath, AdminJSExpress.buildRouter(admin))
  const port = Number(process.env.PORT)
  app.listen(port, '127.0.0.1', () => console.log(`http://127.0.0.1:${port}${admin.options.rootPath}`))
}
