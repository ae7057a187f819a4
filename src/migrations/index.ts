/** Changes to tables with translated fields. This entry point never loads AdminJS. */
export { addLanguage } from './add-language.js'
export { changePrimaryLanguage } from './change-primary-language.js'
export { changeStorage } from './change-storage.js'
export type {
  AddLanguageOptions,
  ChangePrimaryLanguageOptions,
  ChangeStorageOptions,
  MigrationProgress,
  RemoveLanguageOptions,
  RenameLanguageOptions,
  StepOptions,
  TranslateColumnOptions,
  UntranslateColumnOptions,
} from './options.js'
export { removeLanguage } from './remove-language.js'
export { renameLanguage } from './rename-language.js'
export { type SyncSchemaOptions, syncTranslationSchema } from './sync-schema.js'
export { addTracking, removeTracking } from './tracking.js'
export { translateColumn } from './translate-column.js'
export { untranslateColumn } from './untranslate-column.js'
