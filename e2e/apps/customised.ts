// An app with a login, another root path, drawers and overridden components, all bundled ahead of time.
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { bundle } from '@adminjs/bundler'
import AdminJSExpress from '@adminjs/express'
import AdminJS, { ComponentLoader, ForbiddenError } from 'adminjs'
import { registerComponents, translatedResource } from 'adminjs-translated-fields'
import { enableTranslations, translated } from 'adminjs-translated-fields/sequelize'
import express from 'express'
import { DataTypes } from 'sequelize'
import { sequelize } from './serve.js'

const component = (name: string) => fileURLToPath(new URL(`components/${name}`, import.meta.url))
const componentLoader = new ComponentLoader()
componentLoader.override('DefaultEditProperty', component('own-text-input'))
componentLoader.override('DefaultEditAction', component('own-edit-action'))
const OwnList = componentLoader.add('OwnList', component('own-list'))
registerComponents(componentLoader)

// This moves the bundle away, so the pages can only have it from the public folder.
const adminJsLocalDir = path.relative('.', process.env.ADMIN_JS_TMP_DIR ?? '.adminjs')
await bundle({ componentLoader, destinationDir: 'public', adminJsLocalDir })
process.env.ADMIN_JS_SKIP_BUNDLE = 'true'

enableTranslations(sequelize, { languages: ['en', 'de'] })
const Animal = sequelize.define('animals', { name: translated({ type: DataTypes.STRING, allowNull: false }) })

function refusePlainNames(request) {
  if (request.payload.name_de === 'Tier') throw new ForbiddenError('forbiddenError')
  return request
}

const origin = `http://127.0.0.1:${process.env.PORT}`
const rootPath = '/back/office'
const actions = {
  list: { component: OwnList },
  edit: { showInDrawer: true, before: refusePlainNames },
  new: { showInDrawer: true },
}
const admin = new AdminJS({
  rootPath,
  loginPath: `${rootPath}/login`,
  logoutPath: `${rootPath}/logout`,
  assetsCDN: `${origin}/public/`,
  componentLoader,
  resources: [translatedResource({ resource: Animal, options: { actions } })],
})
const router = AdminJSExpress.buildAuthenticatedRouter(
  admin,
  {
    authenticate: (email, password) => (password === 'secret' ? { email } : null),
    cookiePassword: 'for tests',
  },
  null,
  { secret: 'for tests', resave: false, saveUninitialized: false },
)

express()
  .post('/reset', async (_request, response) => {
    await sequelize.sync({ force: true })
    await Animal.bulkCreate([
      { name_en: 'Goat', name_de: 'Ziege' },
      { name_en: 'Pig', name_de: 'Schwein' },
    ])
    response.end()
  })
  .use('/public', express.static('public'))
  .use(rootPath, router)
  .listen(Number(process.env.PORT), '127.0.0.1', () => console.log(origin + rootPath))
