// By path, because the app's process has no alias from the package's name to its sources.
import { DataTypes, Sequelize } from 'sequelize'
import { enableTranslations, translated } from '../../../src/sequelize/index.js'

const languages = ['en', 'de', 'fr', 'sv', 'es', 'it']

/** Every input of the form. */
export const INPUTS = [
  'note',
  ...['title', 'body', 'motto'].flatMap((field) => languages.map((language) => `${field}_${language}`)),
]

/** A field in each storage, and an attribute that is not translated. */
export function definePost(url: string) {
  const sequelize = new Sequelize(url, { logging: false })
  enableTranslations(sequelize, { languages })
  const attributes = {
    title: translated(DataTypes.STRING, { storage: 'columns' }),
    body: translated(DataTypes.STRING, { storage: 'json' }),
    motto: translated(DataTypes.STRING, { storage: 'hstore' }),
    note: DataTypes.STRING,
  }
  return sequelize.define('Post', attributes, { timestamps: false })
}
