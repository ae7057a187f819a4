// An app with hand-written columns and the feature alone, under another root path.
import { translatedFieldsFeature } from 'adminjs-translated-fields/feature'
import { DataTypes } from 'sequelize'
import { sequelize, serve } from './serve.js'

const Animal = sequelize.define(
  'animals',
  {
    name_en: DataTypes.STRING,
    name_de: DataTypes.STRING,
    story_en: DataTypes.TEXT,
    story_de: DataTypes.TEXT,
    legs_en: DataTypes.INTEGER,
    legs_de: DataTypes.INTEGER,
    code: DataTypes.STRING,
  },
  { tableName: 'animals' },
)
const Keeper = sequelize.define(
  'keepers',
  {
    name: DataTypes.STRING,
    animalId: { type: DataTypes.INTEGER, references: { model: 'animals', key: 'id' } },
  },
  { tableName: 'keepers' },
)

const feature = translatedFieldsFeature({ languages: ['en', 'de'], fields: ['name', 'story', 'legs'] })

await serve(
  {
    rootPath: '/back/office',
    resources: [
      {
        resource: Animal,
        features: [feature],
        options: { properties: { story: { type: 'richtext' }, code: { isVisible: false } } },
      },
      Keeper,
    ],
  },
  async () => {
    await Animal.bulkCreate([
      { name_en: 'Goat', name_de: 'Ziege', story_en: '<p>Climbs</p>', legs_en: 4, legs_de: 4 },
      { name_en: 'Pig', name_de: 'Schwein' },
    ])
    await Keeper.create({ name: 'Kim', animalId: 1 })
  },
)
