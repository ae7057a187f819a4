/** Checks and bulk translation, for scripts and jobs. It never loads AdminJS. */
export {
  type CheckCode,
  checkTranslation,
  type CheckWarning,
  type TranslationToCheck,
} from './checks/check.js'
export type { GlossaryEntry } from './checks/glossary.js'
export type { Glossary } from './glossary.js'
