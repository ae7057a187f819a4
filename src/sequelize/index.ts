/** Translated fields for Sequelize models. This entry point loads neither AdminJS nor React. */
export { translatedAttributes } from '../field/plain-class.js'
export { activeLanguage, withLanguage } from '../language/active.js'
export type { Fallback } from '../language/fallback.js'
export { toAttribute } from '../language/tag.js'
export { enableTranslations } from './enable.js'
export { translated } from './fields/declaration.js'
export type { TranslatedOptions } from './fields/options.js'
export type { TranslationSettings } from './fields/settings.js'
export type { Translated } from './fields/types.js'
export { attachFile, fileOf, translatedFile, type TranslatedFile } from './kinds/file.js'
export type { FileDisk } from './kinds/file/disk.js'
export type { TranslatedFileOptions } from './kinds/file/options.js'
export { translatedHtml, type TranslatedHtmlOptions } from './kinds/html.js'
export { publishPerLanguage, type PublishingOptions } from './kinds/publishing.js'
export { translatedSlug } from './kinds/slug.js'
export { findBySlug, type FindBySlugOptions, type SlugMatch } from './kinds/slug/find.js'
export type { TranslatedSlugOptions } from './kinds/slug/options.js'
export { alternates, type Alternate, type AlternatesOptions } from './model/alternates.js'
export {
  languagesOf,
  shownLanguage,
  translatedField,
  translationsOf,
  type TranslatedField,
} from './model/describe.js'
export { localize, type LocalizeOptions } from './model/localize.js'
export { setTranslations } from './model/set-translations.js'
export {
  inAnyLanguage,
  translatedValue,
  type TranslatedValue,
  type TranslatedValueOptions,
} from './sql/expressions.js'
export { textSearch, type TextSearchOptions } from './sql/search.js'
