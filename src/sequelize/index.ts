/** Translated fields for Sequelize models. This entry point loads neither AdminJS nor React. */
export { translatedAttributes } from '../field/plain-class.js'
export { activeLanguage, withLanguage } from '../language/active.js'
export type { Fallback } from '../language/fallback.js'
export { toAttribute } from '../language/tag.js'
export { translated } from './fields/declaration.js'
export type { TranslatedOptions } from './fields/options.js'
export {
  languagesOf,
  shownLanguage,
  type TranslatedField,
  translatedField,
  translationsOf,
} from './model/describe.js'
export { enableTranslations } from './enable.js'
export {
  inAnyLanguage,
  type TranslatedValue,
  translatedValue,
  type TranslatedValueOptions,
} from './sql/expressions.js'
export { textSearch, type TextSearchOptions } from './sql/search.js'
export { attachFile, fileOf, type TranslatedFile, translatedFile } from './kinds/file.js'
export type { FileDisk } from './kinds/file/disk.js'
export type { TranslatedFileOptions } from './kinds/file/options.js'
export { translatedHtml, type TranslatedHtmlOptions } from './kinds/html.js'
export { translatedSlug } from './kinds/slug.js'
export type { TranslatedSlugOptions } from './kinds/slug/options.js'
export { localize, type LocalizeOptions } from './model/localize.js'
export { setTranslations } from './model/set-translations.js'
export type { TranslationSettings } from './fields/settings.js'
export type { Translated } from './fields/types.js'
