// An admin with one record of 300 text inputs: 10 translated fields, or with STOCK set 300 plain columns.
import { DataTypes } from 'sequelize'
import { sequelize, serve } from '../e2e/apps/serve.js'

const languages =
  'en de fr sv es it nl pl cs da fi hu ro bg el tr ru uk ar he fa hi th vi id ja ko zh ca hr'.split(' ')
const fields = [...'abcdefghij'].map((letter) => `${letter}Text`)
const attributesIn = (some: string[]) => fields.flatMap((field) => some.map((each) => `${field}_${each}`))

const define = (names: string[], type: () => object) =>
  sequelize.define('wides', Object.fromEntries(names.map((name) => [name, type()])) as never, {
    timestamps: false,
  })

async function resourceOf(isStock: boolean) {
  if (isStock) return { resource: define(attributesIn(languages), () => ({ type: DataTypes.STRING })) }
  const { translatedResource } = await import('adminjs-translated-fields')
  const { enableTranslations, translated } = await import('adminjs-translated-fields/sequelize')
  enableTranslations(sequelize, { languages })
  return translatedResource(
    define(fields, () => translated(DataTypes.STRING)),
    { formLayout: 'stacked' },
  )
}

// Half of the languages are missing, and each of those costs the plugin a fallback hint.
const values = attributesIn(languages.slice(0, 15)).map((name) => [name, `The text of ${name}`])

await serve({ resources: [await resourceOf(Boolean(process.env.STOCK))] }, () =>
  sequelize.model('wides').create(Object.fromEntries(values)),
)
