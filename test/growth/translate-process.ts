// Runs translateMissing on a table of posts, and prints its result with the most that the process held in buffers.
import { Sequelize } from 'sequelize'
import { enableTranslations, translated } from '../../src/sequelize/index.js'
import { translateMissing } from '../../src/workflow/index.js'
import { getLongText } from './content.js'

const { url, storage, languages, to } = JSON.parse(process.argv[2])
const sequelize = new Sequelize(url, { logging: false })
enableTranslations(sequelize, { languages, storage })
const body = translated(getLongText(sequelize.getDialect()), { trackChanges: true })
const Post = sequelize.define('Post', { body }, { timestamps: false })
await sequelize.authenticate()

gc()
const before = process.memoryUsage().arrayBuffers
let buffers = 0
function suggest({ texts }) {
  buffers = Math.max(buffers, process.memoryUsage().arrayBuffers - before)
  return texts.map((text) => text.toUpperCase())
}
const { translated: count, errors } = await translateMissing(Post, { to, suggest })
console.log(JSON.stringify({ translated: count, errors, buffers }))
await sequelize.close()
