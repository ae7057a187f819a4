import AdminJSExpress from '@adminjs/express'
import express from 'express'
import { admin } from './admin.js'
import { sequelize } from './database.js'
import { accounts, hasLogin, mayOpenAdmin, routerWithLogin } from './login.js'
import { migrate } from './migrate.js'
import { seed } from './seed/index.js'
import { api } from './site/api.js'
import { createSite } from './site/site.js'

await migrate()
await sequelize.sync()
await seed()

const { rootPath } = admin.options
const app = express()
const adminRouter = hasLogin ? routerWithLogin(admin) : AdminJSExpress.buildRouter(admin)
// The same site once more, with its drafts, for those who may open the admin.
adminRouter.use(
  '/preview',
  (request, response, next) => (mayOpenAdmin(request) ? next() : response.redirect(`${rootPath}/login`)),
  createSite({ drafts: true }),
)
app.use(rootPath, adminRouter)
app.use('/api', api)
app.get('/', (_request, response) => response.redirect(rootPath))
app.use(createSite({ drafts: false }))

// The login is optional and has no HTTPS, so only this machine may connect.
const host = '127.0.0.1'
const port = Number(process.env.PORT || 3000)

app.listen(port, host, (error) => {
  if (error) {
    console.error(`${error.message}. Set PORT to use another port.`)
    process.exit(1)
  }
  for (const { title, email, password } of hasLogin ? accounts : []) {
    console.log(`${title}: ${email}, password ${password}`)
  }
  console.log(`The demo is at http://${host}:${port}${rootPath}`)
  console.log(`Its public site is at http://${host}:${port}/help`)
})
