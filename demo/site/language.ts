import { languageMiddleware } from 'adminjs-translated-fields/express'
import { translatedField } from 'adminjs-translated-fields/sequelize'
import { Question } from '../models.js'

// A function, so that the site follows the field's languages while the app runs.
const languages = () => translatedField(Question, 'question').languages

/** Visitors get their browser's language until they follow a link to another, which is remembered. */
export const pageLanguage = languageMiddleware({
  languages,
  selectors: ['query', 'cookie', 'accept-language'],
  remember: 'cookie',
  onUnknown: 'redirect',
  fallbackParameter: 'fallback',
})

/** Programs name their language in each call, and hear of it when they name a wrong one. */
export const apiLanguage = languageMiddleware({
  languages,
  selectors: ['header', 'query'],
  onUnknown: 'notFound',
  fallbackParameter: 'fallback',
})
