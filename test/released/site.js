// The app behind version-1/. It uses the public API alone, so any release can run it.
import {
  translated,
  translatedFile,
  translatedHtml,
  translatedSlug,
} from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'

export const languages = ['en', 'de', 'pt-BR']

export const FILES = {
  csv: 'articles.csv',
  xlsx: 'articles.xlsx',
  'xliff-1.2': 'articles-1.2.xlf',
  'xliff-2.0': 'articles-2.0.xlf',
}

export function defineModels(sequelize, disk) {
  const Article = sequelize.define(
    'Article',
    {
      siteId: { type: DataTypes.INTEGER, unique: 'nameInSite' },
      title: translated(
        { type: DataTypes.STRING(100), allowNull: false, unique: true },
        { trackChanges: true, index: ['order', 'search'] },
      ),
      shortName: translated({ type: DataTypes.STRING(30), unique: 'nameInSite' }),
      slug: translatedSlug({ from: 'title' }),
      body: translatedHtml({ trackChanges: true }),
      price: translated(DataTypes.DECIMAL(8, 2)),
      manual: translatedFile({ uploadTo: 'manuals/{lang}', disk }),
    },
    { underscored: true, timestamps: false },
  )
  // Its column was plain, and was translated by a migration.
  const Note = sequelize.define('Note', { text: translated(DataTypes.STRING(50)) }, { timestamps: false })
  return { Article, Note }
}
