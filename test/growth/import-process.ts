// Imports a translation for each post, and prints the most bytes that the heap held for each of them.
import { text } from 'node:stream/consumers'
import { DataTypes, Sequelize } from 'sequelize'
import { exportTranslations, importTranslations } from '../../src/exchange/index.js'
import { enableTranslations, translated } from '../../src/sequelize/index.js'

const { url, storage, languages } = JSON.parse(process.argv[2])
const sequelize = new Sequelize(url, { logging: false })
enableTranslations(sequelize, { languages, storage })
const body = translated(DataTypes.TEXT, { trackChanges: true })
const Post = sequelize.define('Post', { body }, { timestamps: false })

async function createFile(where?: object) {
  const exported = await text(await exportTranslations(Post, { format: 'csv', target: 'de', where }))
  return Buffer.from(exported.replace(/(number (\d+)),/g, '$1,Übersetzung Nummer $2'))
}

function measureHeap() {
  gc()
  return process.memoryUsage().heapUsed
}

const file = await createFile()
// This loads all the code.
await importTranslations(Post, await createFile({ id: 1 }), { dryRun: true })
const before = measureHeap()
let peak = before
const { updated } = await importTranslations(Post, file, {
  onProgress: ({ done, total }) => done % (total / 4) === 0 && (peak = Math.max(peak, measureHeap())),
})
console.log(JSON.stringify({ updated, bytesEach: (peak - before) / updated }))
await sequelize.close()
