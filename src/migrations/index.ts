/** Changes to tables with translated fields. This entry point never loads AdminJS. */
export { addLanguage } from './add-language.js'
export { changePrimaryLanguage } from './change-primary-language.js'
export { changeStorage } from './change-storage.js'
export type {
  AddLanguageOptions,
  AddPublishingOptions,
  ChangePrimaryLanguageOptions,
  ChangeStorageOptions,
  MigrationProgress,
  RemoveLanguageOptions,
  RemovePublishingOptions,
  RenameLanguageOptions,
  StepOptions,
  TranslateColumnOptions,
  UntranslateColumnOptions,
} from './options.js'
export { addPublishing, removePublishing } from './publishing.js'
export { removeLanguage } from './remove-language.js'
export { renameLanguage } from './rename-language.js'
export { syncTranslationSchema, type SyncSchemaOptions } from './sync-schema.js'
export { addSlugHistory, addTracking, removeSlugHistory, removeTracking } from './tracking.js'
export { translateColumn } from './translate-column.js'
export { untranslateColumn } from './untranslate-column.js'
