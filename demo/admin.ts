import { fileURLToPath } from 'node:url'
import { Database, Resource } from '@adminjs/sequelize'
import AdminJS, { ComponentLoader } from 'adminjs'
import { translatedResource, translationsPage } from 'adminjs-translated-fields'
import { canEditLanguage, isAdministrator } from './login.js'
import { Article, Category, Country, Question } from './models.js'
import { pseudoTranslate, pseudoTranslatorText } from './pseudo-translator.js'
import { SiteLanguage } from './site-languages.js'

AdminJS.registerAdapter({ Database, Resource })

const restricted = { isAccessible: isAdministrator }

/** A translator neither adds nor deletes records. */
const shared = {
  navigation: { name: null, icon: 'Globe' },
  actions: { new: restricted, delete: restricted, bulkDelete: restricted },
}

/** She writes her own language, and nothing that all languages share, such as a country's code. */
const permissions = { canEditLanguage, canEditShared: isAdministrator }

const componentLoader = new ComponentLoader()
const preview = {
  isVisible: { show: true },
  components: {
    show: componentLoader.add('PreviewLink', fileURLToPath(new URL('preview-link', import.meta.url))),
  },
}

const glossary = [{ term: 'parcel', translations: { de: 'Paket', fr: 'colis', it: 'pacco' } }]
const translating = { ...permissions, suggest: pseudoTranslate, glossary }

export const admin = new AdminJS({
  resources: [
    translatedResource(
      {
        resource: Question,
        options: {
          ...shared,
          // A bare name stands for the field's languages, here and wherever AdminJS takes a property.
          listProperties: ['question', 'answer', 'translations'],
          properties: { answer: { type: 'textarea', props: { rows: 2 } }, preview },
        },
      },
      { ...translating, formLayout: 'stacked' },
    ),
    translatedResource({ resource: Category, options: shared }, translating),
    translatedResource(
      { resource: Country, options: { ...shared, listProperties: ['name', 'code', 'translations'] } },
      permissions,
    ),
    translatedResource(
      {
        resource: Article,
        options: {
          ...shared,
          listProperties: ['title', 'slug', 'body', 'attachment', 'translations'],
          properties: { preview },
        },
      },
      { ...translating, listLanguages: 1 },
    ),
    {
      resource: SiteLanguage,
      options: {
        ...shared,
        actions: { ...shared.actions, edit: restricted },
        titleProperty: 'tag',
        sort: { sortBy: 'id' },
      },
    },
  ],
  componentLoader,
  dashboard: translationsPage(),
  pages: { translations: translationsPage() },
  branding: { companyName: 'Translated fields', logo: false, withMadeWithLove: false },
  locale: {
    language: 'en',
    translations: {
      en: { properties: { categoryId: 'Category' }, components: { TranslatedFields: pseudoTranslatorText } },
    },
  },
})
