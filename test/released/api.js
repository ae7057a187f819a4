// What a program can rely on, as the running package reports it: exports, options and the admin's actions.
import AdminJS from 'adminjs'
import { DataTypes, Sequelize } from 'sequelize'

const ENTRY_POINTS = {
  '.': () => import('adminjs-translated-fields'),
  feature: () => import('adminjs-translated-fields/feature'),
  sequelize: () => import('adminjs-translated-fields/sequelize'),
  express: () => import('adminjs-translated-fields/express'),
  migrations: () => import('adminjs-translated-fields/migrations'),
  exchange: () => import('adminjs-translated-fields/exchange'),
  workflow: () => import('adminjs-translated-fields/workflow'),
}

/** Every function lists its options when it is given one that it does not know. */
async function listOptions(call) {
  try {
    await call({ unknown: true })
  } catch (error) {
    const list = /The options are: (.*)\.$/.exec(error.message)?.[1]
    if (list) return list.split(', ').sort()
    throw error
  }
  throw new Error(`${call} took an unknown option.`)
}

export async function describeApi() {
  const exports = {}
  const api = {}
  for (const [name, load] of Object.entries(ENTRY_POINTS)) {
    const entryPoint = await load()
    exports[name] = Object.keys(entryPoint).sort()
    Object.assign(api, entryPoint)
  }

  const sequelize = new Sequelize('sqlite::memory:', { logging: false })
  api.enableTranslations(sequelize, { languages: ['en', 'de'] })
  const manual = api.translatedFile({ uploadTo: 'manuals' })
  const Post = sequelize.define('Post', {
    title: api.translated(DataTypes.STRING, { trackChanges: true }),
    slug: api.translatedSlug({ from: 'title' }),
    manual,
    published: api.publishPerLanguage(),
  })
  const post = Post.build()
  const define = (attribute) => sequelize.define('Page', { name: DataTypes.STRING, field: attribute })
  const steps = exports.migrations.filter((name) => name !== 'syncTranslationSchema')

  const calls = {
    enableTranslations: (options) => api.enableTranslations(sequelize, options),
    translated: (options) => define(api.translated(DataTypes.STRING, options)),
    perLanguage: (de) => define(api.translated(DataTypes.STRING, { perLanguage: { de } })),
    translatedSlug: (options) => define(api.translatedSlug({ from: 'name', ...options })),
    translatedHtml: (options) => define(api.translatedHtml(options)),
    allow: (allow) => define(api.translatedHtml({ allow: (defaults) => ({ ...defaults, ...allow }) })),
    translatedFile: (options) => define(api.translatedFile({ uploadTo: 'files', ...options })),
    publishPerLanguage: (options) => api.publishPerLanguage(options),
    index: (index) => define(api.translated(DataTypes.STRING, { index })).sync(),
    translatedAttributes: (options) => api.translatedAttributes(class Plain {}, ['name'], options),
    translatedValue: (options) => api.translatedValue(Post, 'title', options),
    inAnyLanguage: (options) => api.inAnyLanguage(Post, 'title', 'Cat', options),
    textSearch: (options) => api.textSearch(Post, 'title', 'Cat', options),
    findBySlug: (options) => api.findBySlug(Post, 'cat', options),
    alternates: (options) => api.alternates(post, () => '/', options),
    attachFile: (options) => api.attachFile(post, 'manual', new File([], ''), options),
    fileOf: (options) => api.fileOf(post, 'manual', options),
    localize: (options) => api.localize(post, options),
    shownLanguage: (options) => api.shownLanguage(post, 'title', options),
    setTranslations: (options) => api.setTranslations(post, 'title', 'Cat', options),
    translatedResource: (options) => api.translatedResource(Post, options),
    translatedFieldsFeature: (options) =>
      new AdminJS({ resources: [{ resource: Post, features: [api.translatedFieldsFeature(options)] }] }),
    featureField: (title) => {
      const feature = api.translatedFieldsFeature({ languages: ['en', 'de'], fields: { title } })
      return new AdminJS({ resources: [{ resource: Post, features: [feature] }] })
    },
    languageMiddleware: (options) => api.languageMiddleware(options),
    cookieOptions: (cookieOptions) =>
      api.languageMiddleware({ languages: ['en', 'de'], remember: 'cookie', cookieOptions }),
    exportTranslations: (options) => api.exportTranslations(Post, options),
    importTranslations: (options) => api.importTranslations(Post, '', options),
    translateMissing: (options) => api.translateMissing(Post, options),
    discardUnreviewed: (options) => api.discardUnreviewed(Post, options),
    syncTranslationSchema: (options) => api.syncTranslationSchema(Post, options),
    ...Object.fromEntries(
      steps.map((name) => [
        name,
        (options) =>
          api[name](sequelize.getQueryInterface(), 'Posts', 'title', {
            language: 'de',
            from: 'de',
            to: 'fr',
            languages: ['en', 'de'],
            ...options,
          }),
      ]),
    ),
  }
  // Most steps do not know "language", and list their options for that reason.
  const options = {}
  for (const [name, call] of Object.entries(calls)) options[name] = await listOptions(call)

  const resource = api.translatedResource(Post, {
    suggest: ({ texts }) => texts,
    canEditLanguage: () => true,
  })
  const [{ actions }] = new AdminJS({ resources: [resource] }).resources.map((each) => each.decorate())
  await sequelize.close()
  return { exports, options, actions: Object.keys(actions).sort() }
}
