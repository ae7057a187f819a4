/** The active language for an Express app's own routes. This entry point never loads AdminJS. */
export { languageMiddleware } from './middleware.js'
