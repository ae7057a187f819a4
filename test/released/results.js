// The fields of what the running package answers, as paths such as `conflicts[].before`.
import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import AdminJSExpress from '@adminjs/express'
import AdminJS from 'adminjs'
import { translatedResource, translationsPage } from 'adminjs-translated-fields'
import { exportTranslations, importTranslations } from 'adminjs-translated-fields/exchange'
import { enableTranslations } from 'adminjs-translated-fields/sequelize'
import { discardUnreviewed, translateMissing } from 'adminjs-translated-fields/workflow'
import express from 'express'
import { Sequelize } from 'sequelize'
import { defineModels, languages } from './site-2.js'

function listPaths(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => listPaths(item, `${path}[]`))
  if (typeof value !== 'object' || value === null) return []
  return Object.entries(value)
    .filter(([, inner]) => inner !== undefined)
    .flatMap(([key, inner]) => {
      const innerPath = path ? `${path}.${key}` : key
      return [innerPath, ...listPaths(inner, innerPath)]
    })
}

const listFields = (...answers) => [...new Set(answers.flatMap((answer) => listPaths(answer)))].sort()

/** Gives a new database to `describe`. Its texts are such that every list of a result gets an entry. */
async function withPages(describe) {
  const sequelize = new Sequelize('sqlite::memory:', { logging: false })
  enableTranslations(sequelize, { languages })
  const { Page } = defineModels(sequelize)
  await sequelize.sync()
  await Page.bulkCreate([
    { title: { en: 'Tea', de: 'Tee' }, subTitle: { en: '2 cups', de: 'Tassen' } },
    { title: { en: 'Coffee' } },
    { title: { en: 'Milk' }, subTitle: { en: 'Cold', de: 'Kalt' } },
  ])
  return describe(Page).finally(() => sequelize.close())
}

/** A file with a new text, a changed one that gets a warning, a conflict and an error. */
async function makeReturnedFile(Page) {
  const file = await text(await exportTranslations(Page, { format: 'csv', target: 'de' }))
  await Page.update({ title_de: 'Anders' }, { where: { id: 1 } })
  return file
    .replace(',Coffee,,', ',Coffee,Kaffee,')
    .replace(',Tassen,', ',Becher,')
    .replace(',Tee,', ',Meins,')
    .replace(',Milk,,', `,Milk,${'Milch'.repeat(30)},`)
}

/** Its text for "Milk" is too long to store. */
const suggest = ({ texts }) => texts.map((each) => (each === 'Milk' ? 'Milch'.repeat(30) : `${each}!`))

/** A published language keeps its required text, so discarding that is an error. */
const publishMachineText = (Page) => Page.update({ published_de: true }, { where: { id: 2 } })

async function withAdmin(Page, { options = {}, ...pluginOptions }, describe) {
  const admin = new AdminJS({
    resources: [translatedResource({ resource: Page, options }, { suggest, ...pluginOptions })],
    pages: { translations: translationsPage() },
  })
  const server = express().use('/admin', AdminJSExpress.buildRouter(admin)).listen(0, '127.0.0.1')
  await once(server, 'listening')

  /** Gives each line of the answer. */
  async function send(path, fields) {
    const body = new FormData()
    for (const [name, value] of Object.entries(fields ?? {})) body.set(name, value)
    const address = `http://127.0.0.1:${server.address().port}/admin/api/${path}`
    const response = await fetch(address, fields && { method: 'POST', body })
    const answer = await response.text()
    if (!response.ok) throw new Error(`${path}: ${answer}`)
    return answer
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
  }
  const act = (action, fields) => send(`resources/pages/actions/${action}`, fields)
  return describe({ send, act }).finally(() => server.close().closeAllConnections())
}

async function describeFunctions(Page) {
  const imported = await importTranslations(Page, await makeReturnedFile(Page), {
    dryRun: true,
    skipErrors: true,
  })
  const translated = await translateMissing(Page, { to: 'de', suggest })
  await publishMachineText(Page)
  return {
    importTranslations: listFields(imported),
    translateMissing: listFields(translated),
    discardUnreviewed: listFields(await discardUnreviewed(Page, { language: 'de' })),
  }
}

async function describeJobs(Page) {
  const step = { language: 'de' }
  const failures = []
  for (const reason of [{ retryAfter: 60 }, { stop: true }]) {
    const fail = () => Promise.reject(Object.assign(new Error('No quota is left.'), reason))
    failures.push(...(await withAdmin(Page, { suggest: fail }, ({ act }) => act('translateMissing', step))))
  }
  return withAdmin(Page, {}, async ({ send, act }) => {
    const coverage = await send('pages/translations')
    const words = await send('pages/translations?resource=pages&words=true')
    const translated = await act('translateMissing', step)
    const published = await act('publishLanguage', step)
    const discarded = await act('discardUnreviewed', step)
    const unpublished = await act('publishLanguage', { ...step, unpublish: true })
    return {
      coverage: listFields(...coverage),
      coverageWords: listFields(...words),
      translateStep: listFields(...translated, ...failures),
      publishStep: listFields(...published, ...unpublished),
      discardStep: listFields(...discarded),
    }
  })
}

async function describeExchange(Page) {
  const file = new File([await makeReturnedFile(Page)], 'pages.csv')
  // A hook makes the preview tentative.
  const options = { actions: { edit: { before: (request) => request } } }
  return withAdmin(Page, { options }, async ({ act }) => ({
    exportCount: listFields(...(await act('exportTranslations?count=true&format=csv&source=en&target=de'))),
    importPreview: listFields(...(await act('importTranslations', { file }))),
    importSave: listFields(...(await act('importTranslations', { file, apply: true, skipErrors: true }))),
  }))
}

export async function describeResults() {
  return {
    ...(await withPages(describeFunctions)),
    ...(await withPages(describeJobs)),
    ...(await withPages(describeExchange)),
  }
}
