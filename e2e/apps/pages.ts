// An app with every kind of translated input, and resources that use AdminJS's options on them.
import { fileURLToPath } from 'node:url'
import { ComponentLoader } from 'adminjs'
import { translatedResource } from 'adminjs-translated-fields'
import { enableTranslations, translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { articles, categories } from './pages-seed.js'
import { sequelize, serve } from './serve.js'
import { workbench } from './pages-workbench.js'

enableTranslations(sequelize, { languages: ['en', 'de', 'fr', 'sv', 'pt-BR', 'ar', 'he', 'ja'] })

const few = { languages: ['en', 'de', 'ar'] }
const many = {
  languages:
    'en de fr sv es it nl pl cs da fi hu ro bg el tr ru uk ar he fa hi th vi id ja ko zh ca hr'.split(' '),
}
const define = (name, attributes) => sequelize.define(name, attributes, { tableName: name })
const toCategory = () => ({ type: DataTypes.INTEGER, references: { model: 'categories', key: 'id' } })

const Category = define('categories', { name: translated(DataTypes.STRING) })
const Article = define('articles', {
  title: translated({ type: DataTypes.STRING(120), allowNull: false }),
  body: translated(DataTypes.TEXT),
  categoryId: toCategory(),
})
const Kind = define('kinds', {
  code: DataTypes.STRING,
  line: translated(DataTypes.STRING, few),
  area: translated(DataTypes.TEXT, few),
  rich: translated(DataTypes.TEXT, few),
  count: translated(DataTypes.INTEGER, few),
  active: translated(DataTypes.BOOLEAN, few),
  day: translated(DataTypes.DATEONLY, few),
  state: translated(DataTypes.ENUM('draft', 'live'), few),
  topic: translated(toCategory(), few),
  locked: translated(DataTypes.STRING, few),
  sealed: translated(DataTypes.TEXT, few),
})
const Custom = define('customs', {
  motto: translated(DataTypes.STRING, { ...few, label: 'Slogan', perLanguage: { ar: { label: 'Shiar' } } }),
  note: translated(DataTypes.STRING, few),
  code: DataTypes.STRING,
})
const Partial = define('partials', {
  name: translated(DataTypes.STRING, { ...few, required: ['de'] }),
  tagline: translated(DataTypes.STRING, { ...few, required: 'primary' }),
})
const Wide = define(
  'wides',
  Object.fromEntries(
    [...'abcdefghij'].map((letter) => [`${letter}Text`, translated(DataTypes.STRING, many)]),
  ),
)

const componentLoader = new ComponentLoader()
const add = (name, file) =>
  componentLoader.add(name, fileURLToPath(new URL(`components/${file}`, import.meta.url)))
const shouted = add('Shouted', 'shouted')
const ownInput = add('OwnInput', 'own-input')
const bench = workbench(many.languages, ownInput)

const resources = [
  { resource: Category },
  { resource: Article, options: { properties: { body: { type: 'textarea' } } } },
  {
    resource: Kind,
    options: {
      listProperties: ['line', 'rich', 'active', 'topic'],
      properties: {
        area: { type: 'textarea' },
        rich: { type: 'richtext' },
        locked: { isDisabled: true },
        sealed: { type: 'richtext', isDisabled: true },
      },
    },
  },
  {
    resource: Custom,
    options: {
      titleProperty: 'note',
      sort: { sortBy: 'motto', direction: 'desc' },
      listProperties: ['code', 'motto', 'note_de'],
      showProperties: ['note_ar', 'motto'],
      filterProperties: ['motto', 'note_de'],
      properties: {
        motto: { components: { edit: ownInput, show: shouted, list: shouted } },
      },
      actions: {
        list: { component: add('OwnList', 'own-list') },
        edit: { layout: [['@H3', { children: 'Wording' }], [{ flex: true }, ['note_de', 'code']], 'motto'] },
        new: { showInDrawer: true },
      },
    },
  },
  {
    resource: Partial,
    options: { editProperties: ['name', 'tagline_de'], properties: { name_de: { isVisible: false } } },
  },
  { resource: Wide },
]

await serve(
  {
    componentLoader,
    resources: [
      ...resources.map((resource) => translatedResource(resource, { formLayout: 'stacked' })),
      ...bench.resources,
    ],
    locale: {
      language: 'en',
      availableLanguages: ['en', 'de'],
      localeDetection: true,
      translations: {
        de: {
          properties: { title: 'Titel', body_fr: 'Text auf Französisch' },
          labels: { state: { live: 'Veröffentlicht' } },
          components: { TranslatedFields: { contentLanguage: 'Sprache der Texte' } },
        },
      },
    },
  },
  async () => {
    await Category.bulkCreate(categories)
    await Article.bulkCreate(articles)
    await Kind.create({
      code: 'K1',
      line_en: 'Line',
      line_ar: 'سطر',
      area_en: 'One\nTwo',
      area_ar: 'واحد\nاثنان',
      rich_en: '<p>Rich <strong>text</strong></p><p>Second</p>',
      rich_ar: '<p>نص منسق</p>',
      count_en: 5,
      active_en: true,
      day_en: '2024-03-01',
      state_en: 'live',
      topic_en: 1,
      locked_en: 'Fixed',
      sealed_en: '<p>Sealed</p>',
    })
    await Custom.bulkCreate([
      { code: 'C1', motto_en: 'Act', motto_de: 'Zupacken', note_de: 'Notiz', note_ar: 'ملاحظة' },
      { code: 'C2', motto_en: 'Build', motto_de: 'Bauen' },
    ])
    await Wide.create({ aText_en: 'Wide' })
    await bench.seed()
  },
)
