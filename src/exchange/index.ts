/** Content for translators outside the admin. A format's library is loaded only when that format is used. */
export type { ImportChange, ImportError, ImportResult } from '../workflow/store/value.js'
export { exportTranslations } from './export.js'
export type { FormatName } from './format.js'
export { importTranslations } from './import/import.js'
export type { ExportOptions, ImportOptions } from './types.js'
