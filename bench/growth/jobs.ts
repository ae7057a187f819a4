// The jobs whose growth is measured.
import { readFileSync, writeFileSync } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { exportTranslations, importTranslations } from 'adminjs-translated-fields/exchange'
import { discardUnreviewed, type Suggest, translateMissing } from 'adminjs-translated-fields/workflow'
import { fillIn, toGerman } from '../data/filled-file.js'
import { type ArticleModel, type Features, fill, getSource } from './article.js'

export interface Job {
  title: string
  features?: Features
  isInAdmin?: boolean
  /** Fills the empty table, in another process than the one that is measured. */
  prepare(Article: ArticleModel, size: number, file: string): Promise<unknown>
  /** `done` is the number of records that it has dealt with, which must be all. */
  run(Article: ArticleModel, file: string): Promise<{ done: number | undefined; steps?: number }>
}

const FEW_SOURCES = 100
const WORDS_IN_SOURCE = 5
const SLOW_MILLISECONDS = 100

const suggest: Suggest = ({ texts }) => texts.map(toGerman)
const suggestSlowly: Suggest = ({ texts }) => sleep(SLOW_MILLISECONDS, texts.map(toGerman))

/** Only the admin's jobs pay for the memory that AdminJS takes. */
const startAdmin = async (Article: ArticleModel, service?: Suggest) =>
  (await import('./admin.js')).startAdmin(Article, service)

const fillDistinct: Job['prepare'] = (Article, size) =>
  fill(Article, size, (number) => ({ title_en: getSource(number) }))

const fillRepeated: Job['prepare'] = (Article, size) =>
  fill(Article, size, (number) => ({ title_en: getSource(number % FEW_SOURCES) }))

const fillTranslated: Job['prepare'] = (Article, size) =>
  fill(Article, size, (number) => ({ title_en: getSource(number), title_de: toGerman(getSource(number)) }))

const exportCsv = (Article: ArticleModel) => exportTranslations(Article, { format: 'csv', target: 'de' })

const importing: Omit<Job, 'title'> = {
  async prepare(Article, size, file) {
    await fillDistinct(Article, size, file)
    writeFileSync(file, await fillIn('csv', await buffer(await exportCsv(Article))))
  },
  run: async (Article, file) => ({ done: (await importTranslations(Article, readFileSync(file))).updated }),
}

const translate: Job['run'] = async (Article) => ({
  done: (await translateMissing(Article, { to: 'de', suggest })).translated,
})

const translateInAdmin =
  (service: Suggest): Job['run'] =>
  async (Article) =>
    (await startAdmin(Article, service)).runJob('translateMissing', 'translated')

export const JOBS = {
  export: {
    title: 'Export of CSV',
    prepare: fillTranslated,
    async run(Article) {
      let lines = 0
      for await (const chunk of await exportCsv(Article)) lines += String(chunk).split('\n').length - 1
      return { done: lines - 1 }
    },
  },
  import: { title: 'Import of CSV', ...importing },
  importWithSlugs: {
    title: 'Import of CSV, with slugs and publishing',
    features: { slug: { history: false }, publishing: true },
    ...importing,
  },
  translate: { title: '`translateMissing`', prepare: fillDistinct, run: translate },
  translateRepeated: {
    title: `\`translateMissing\`, with only ${FEW_SOURCES} different sources`,
    prepare: fillRepeated,
    run: translate,
  },
  translateWithHistory: {
    title: '`translateMissing`, with slug history',
    features: { slug: { history: true } },
    prepare: fillDistinct,
    run: translate,
  },
  discard: {
    title: '`discardUnreviewed`',
    prepare: (Article, size, file) => fillDistinct(Article, size, file).then(() => translate(Article, file)),
    run: async (Article) => ({ done: (await discardUnreviewed(Article, { language: 'de' })).discarded }),
  },
  adminTranslate: {
    title: '"Translate missing"',
    isInAdmin: true,
    prepare: fillDistinct,
    run: translateInAdmin(suggest),
  },
  adminTranslateSlowly: {
    title: `"Translate missing", with a service that takes ${SLOW_MILLISECONDS} ms`,
    isInAdmin: true,
    prepare: fillDistinct,
    run: translateInAdmin(suggestSlowly),
  },
  adminPublish: {
    title: '"Publish"',
    isInAdmin: true,
    features: { publishing: true },
    prepare: fillTranslated,
    run: async (Article) => (await startAdmin(Article)).runJob('publishLanguage', 'published'),
  },
  coverage: {
    title: "The coverage page's counts",
    isInAdmin: true,
    prepare: fillDistinct,
    run: async (Article) => ({ done: await (await startAdmin(Article)).countRecords() }),
  },
  words: {
    title: "The coverage page's words",
    isInAdmin: true,
    prepare: fillDistinct,
    async run(Article) {
      const { done, steps } = await (await startAdmin(Article)).countWords()
      return { done: done / WORDS_IN_SOURCE, steps }
    },
  },
} satisfies Record<string, Job>

export type JobName = keyof typeof JOBS
