/** Changes to tables with translated fields. This entry point never loads AdminJS. */
export { syncTranslationSchema } from './sync-schema.js'
