import { languageMiddleware } from 'adminjs-translated-fields/express'
import { translatedField } from 'adminjs-translated-fields/sequelize'
import { Question } from '../models.js'

// A function, so that the site follows the field's languages while the app runs.
const languages = () => translatedField(Question, 'question').languages

/** Each page has its language in its address. One without is sent to the visitor's last language, or the browser's. */
export const pageLanguage = languageMiddleware({
  languages,
  selectors: ['path', 'cookie', 'accept-language'],
  remember: 'cookie',
  fallbackParameter: 'fallback',
})

/** Programs name their language in each call, and hear of it when they name a wrong one. */
export const apiLanguage = languageMiddleware({
  languages,
  selectors: ['header', 'query'],
  onUnknown: 'notFound',
  fallbackParameter: 'fallback',
})
