import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { enableTranslations } from 'adminjs-translated-fields/sequelize'
import { Sequelize } from 'sequelize'
import { languages } from './languages.js'

const url = process.env.DATABASE_URL // sqlite:…, postgres://… or mariadb://…
const storage = fileURLToPath(new URL('data/demo.sqlite', import.meta.url))

export const sequelize = url
  ? new Sequelize(url, { logging: false })
  : new Sequelize({ dialect: 'sqlite', storage, logging: false })

/** Beside the SQLite file, so that a database and its files stay together. */
export const uploads = path.resolve(url?.match(/^sqlite:([^:].*)/)?.[1] ?? storage, '../uploads')

// This has to come before any model with a translated field.
enableTranslations(sequelize, { languages })
