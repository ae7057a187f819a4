import AdminJSExpress from '@adminjs/express'
import { serveFiles } from 'adminjs-translated-fields/express'
import express from 'express'
import { admin } from './admin.js'
import { sequelize } from './database.js'
import { accounts, routerWithLogin } from './login.js'
import { Article } from './models.js'
import { seed } from './seed/index.js'
import { api } from './site/api.js'
import { page } from './site/page.js'

await sequelize.sync()
await seed()

const hasLogin = process.argv.includes('--login')
const { rootPath } = admin.options
const app = express()
app.use(rootPath, hasLogin ? routerWithLogin(admin) : AdminJSExpress.buildRouter(admin))
app.use('/help', page)
app.use('/api', api)
app.use('/uploads', serveFiles(Article, 'attachment'))
app.get('/', (_request, response) => response.redirect(rootPath))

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
  console.log(`Its public page is at http://${host}:${port}/help`)
})
