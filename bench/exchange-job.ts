// One export, or an import or a bulk run that restores every translation. Prints seconds and live heap as JSON.
// The work `fill` makes the file for the import.
import { createWriteStream, readFileSync, writeFileSync } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { exportTranslations, type FormatName, importTranslations } from 'adminjs-translated-fields/exchange'
import { enableTranslations, translated } from 'adminjs-translated-fields/sequelize'
import { type Suggest, translateMissing } from 'adminjs-translated-fields/workflow'
import { DataTypes } from 'sequelize'
import { fillIn, SOURCE, TARGET, toGerman } from './data/filled-file.js'
import { connect } from './data/stock-models.js'

const [work, place = '', format = '', rows] = process.argv.slice(2)
const size = Number(rows)
const sequelize = connect(`sqlite:${place}.sqlite`)
enableTranslations(sequelize, { languages: ['en', 'de'] })
const Text = await sequelize
  .define('Text', { body: translated(DataTypes.STRING, { trackChanges: true }) })
  .sync()

let heap = 0
/** The forced collections are no part of the work's time. */
let collecting = 0
let sampledAt = 0
function sampleHeap() {
  const before = performance.now()
  if (before - sampledAt < 250) return
  gc?.()
  heap = Math.max(heap, Math.round(process.memoryUsage().heapUsed / 2 ** 20))
  sampledAt = performance.now()
  collecting += sampledAt - before
}

async function* sampled(chunks: AsyncIterable<Buffer>) {
  for await (const chunk of chunks) {
    sampleHeap()
    yield chunk
  }
}

await sequelize.query(
  work === 'export'
    ? `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${size})
       INSERT INTO Texts (body_en, body_de) SELECT '${SOURCE} ' || i, '${TARGET} ' || i FROM n`
    : 'UPDATE Texts SET body_de = NULL',
)
const exportFile = () => exportTranslations(Text, { format: format as FormatName, target: 'de' })
const start = performance.now()
if (work === 'export') {
  await pipeline(await exportFile(), sampled, createWriteStream(place))
} else if (work === 'fill') {
  writeFileSync(place, await fillIn(format, await buffer(await exportFile())))
} else if (work === 'translate') {
  const suggest: Suggest = ({ texts }) => texts.map(toGerman)
  const { translated: count } = await translateMissing(Text, { to: 'de', suggest, onProgress: sampleHeap })
  if (count !== size) throw new Error(`${count} of ${size} values were translated.`)
} else {
  const { updated } = await importTranslations(Text, readFileSync(place))
  if (updated !== size) throw new Error(`${updated} of ${size} values were imported.`)
}
console.log(JSON.stringify({ seconds: (performance.now() - start - collecting) / 1000, heap }))
await sequelize.close()
