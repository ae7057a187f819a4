// An app with every page of the plugin. A `theme` cookie stands in for the admin's choice of a theme.
import AdminJSExpress from '@adminjs/express'
import { dark, light } from '@adminjs/themes'
import AdminJS from 'adminjs'
import { translatedResource, translationsPage } from 'adminjs-translated-fields'
import {
  enableTranslations,
  publishPerLanguage,
  translated,
  translatedFile,
} from 'adminjs-translated-fields/sequelize'
import { translateMissing } from 'adminjs-translated-fields/workflow'
import express from 'express'
import { DataTypes } from 'sequelize'
import { sequelize } from './serve.js'

enableTranslations(sequelize, { languages: ['en', 'de', 'ar', 'pt-BR'] })

const suggest = async ({ texts, to }) => texts.map((text) => `${to}: ${text}`)

const models = ['stacked', 'tabs'].map((name) =>
  sequelize.define(
    name,
    {
      title: translated({ type: DataTypes.STRING(120), allowNull: false }, { trackChanges: true }),
      body: translated(DataTypes.TEXT),
      scan: translatedFile({ uploadTo: 'scans' }),
      published: publishPerLanguage(),
    },
    { tableName: name, timestamps: false },
  ),
)

async function seed() {
  await sequelize.sync({ force: true })
  for (const model of models) {
    const record = await model.create({
      title_en: 'Pruning',
      title_de: 'Streuobstwiesenbaumschnittgrundlagenlehrgangsteilnahmebescheinigung',
      title_ar: 'تقليم أشجار الفاكهة القديمة دون الإضرار بمحصول العام المقبل (2024)',
      body_en: 'Cut in winter, on a dry day without frost, and never more than a third of the crown at once.',
      body_ar: 'قلّم في الشتاء، في يوم جاف بلا صقيع، ولا تقطع أكثر من ثلث التاج دفعة واحدة.',
    })
    await record.update({ title_en: 'Pruning old fruit trees without harming next year’s harvest' })
    await model.create({ title_en: 'Sowing', title_ar: 'البذر', published_en: true })
    await translateMissing(model, { to: 'de', fields: ['title'], suggest })
  }
}

const admin = new AdminJS({
  resources: models.map((resource) =>
    translatedResource(
      { resource, options: { properties: { body: { type: 'textarea' } } } },
      { formLayout: resource.name, suggest },
    ),
  ),
  pages: { translations: translationsPage() },
  defaultTheme: light.id,
  availableThemes: [light, dark],
})

const app = express()
app.post('/reset', async (_request, response) => {
  await seed()
  response.end()
})
app.use((request, _response, next) => {
  const theme = /theme=(\w+)/.exec(request.headers.cookie ?? '')?.[1]
  request.session = { adminUser: { email: 'admin@example.com', theme } }
  next()
})
app.use(admin.options.rootPath, AdminJSExpress.buildRouter(admin))

await seed()
const port = Number(process.env.PORT)
app.listen(port, '127.0.0.1', () => console.log(`http://127.0.0.1:${port}${admin.options.rootPath}`))
