// An app with 40 resources in 30 languages, whose dashboard is the coverage matrix.
import { translatedResource, translationsPage } from 'adminjs-translated-fields'
import { enableTranslations, translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { sequelize, serve } from './serve.js'

const languages =
  'en de fr sv es it nl pl cs da fi hu ro bg el tr ru uk ar he fa hi th vi id ja ko zh-Hant pt-BR hr'.split(
    ' ',
  )
enableTranslations(sequelize, { languages, storage: 'json' })

const models = Array.from({ length: 40 }, (_, at) =>
  sequelize.define(`shelf${at + 1}`, { name: translated(DataTypes.STRING) }, { freezeTableName: true }),
)

await serve(
  { resources: models.map((model) => translatedResource(model)), dashboard: translationsPage() },
  async () => {
    for (const [at, model] of models.entries()) {
      const listLanguages = (row: number) => languages.slice(0, 1 + ((at * 7 + row * 11) % 40))
      await model.bulkCreate(
        [0, 1, 2, 3].map((row) => ({
          name: Object.fromEntries(listLanguages(row).map((tag) => [tag, 'Two words'])),
        })),
      )
    }
  },
)
