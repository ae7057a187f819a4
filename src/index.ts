/** The AdminJS side of the plugin. Models are declared with `adminjs-translated-fields/sequelize`. */
export { translatedFieldsFeature, type TranslatedFieldsFeatureOptions } from './admin/feature/feature.js'
export { registerComponents } from './admin/feature/install.js'
export { translationsPage } from './admin/workbench/coverage.js'
export type { TranslatedResourceOptions } from './admin/plugin-options.js'
export { translatedResource } from './admin/translated-resource.js'
export type { Suggest } from './workflow/suggest/suggest.js'
