import { Database, Resource } from '@adminjs/sequelize'
import AdminJS from 'adminjs'
import { translatedResource } from 'adminjs-translated-fields'
import { Article, Category, Country, Question } from './models.js'
import { SiteLanguage } from './site-languages.js'

AdminJS.registerAdapter({ Database, Resource })

const navigation = { name: null, icon: 'Globe' }

export const admin = new AdminJS({
  resources: [
    translatedResource({
      resource: Question,
      options: {
        navigation,
        // A bare name stands for the field's languages, here and wherever AdminJS takes a property.
        listProperties: ['question', 'answer', 'translations'],
        properties: { answer: { type: 'textarea', props: { rows: 2 } } },
      },
    }),
    translatedResource({ resource: Category, options: { navigation } }),
    translatedResource({
      resource: Country,
      options: { navigation, listProperties: ['name', 'code', 'translations'] },
    }),
    translatedResource(
      {
        resource: Article,
        options: { navigation, listProperties: ['title', 'slug', 'body', 'attachment', 'translations'] },
      },
      { listLanguages: 1 },
    ),
    { resource: SiteLanguage, options: { navigation, titleProperty: 'tag', sort: { sortBy: 'id' } } },
  ],
  branding: { companyName: 'Translated fields', logo: false, withMadeWithLove: false },
  locale: { language: 'en', translations: { en: { properties: { categoryId: 'Category' } } } },
})
