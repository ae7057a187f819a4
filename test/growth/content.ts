// Many languages and long texts.
import { DataTypes } from 'sequelize'

export const LANGUAGES = (
  'en de fr es it pt nl sv da fi pl cs sk hu ro bg el tr uk ru ja ko zh ar he ' +
  'hi th vi id ms ca eu gl hr sl sr lt lv et is ga cy sq mk ka hy fa ur bn ta'
).split(' ')

/** MariaDB's `TEXT` holds only 64 kB. */
export const getLongText = (dialect: string) =>
  dialect === 'mariadb' || dialect === 'mysql' ? DataTypes.TEXT('medium') : DataTypes.TEXT

/** A text of this length that no other name gives. */
export const writeProse = (name: string, length: number) =>
  `${name}.`.padEnd(length - 1, ` Some more words about ${name}.`) + '.'

export const inEach = (languages: string[], getText: (language: string) => string) =>
  Object.fromEntries(languages.map((language) => [`body_${language}`, getText(language)]))
