/** Checks and bulk translation, for scripts and jobs. It never loads AdminJS. */
export {
  type CheckCode,
  checkTranslation,
  type CheckWarning,
  type TranslationToCheck,
} from './checks/check.js'
export type { GlossaryEntry } from './checks/glossary.js'
export type { Glossary } from './glossary.js'
export { type DiscardOptions, type DiscardResult, discardUnreviewed } from './bulk/discard.js'
export type { TranslateResult } from './bulk/run.js'
export { translateMissing, type TranslateOptions } from './bulk/translate-missing.js'
export type { Suggest, SuggestCall } from './suggest/suggest.js'
