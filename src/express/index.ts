/** The active language for an Express app's own routes. This entry point never loads AdminJS. */
export type { ContentLanguage, LanguageLocals } from './locals.js'
export { languageMiddleware } from './middleware.js'
export type { LanguageMiddlewareOptions } from './options.js'
export { serveFiles } from './serve-files.js'
