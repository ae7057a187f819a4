/** The AdminJS side of the plugin. Models are declared with `adminjs-translated-fields/sequelize`. */
export { translatedFieldsFeature, type TranslatedFieldsFeatureOptions } from './admin/feature/feature.js'
export { registerComponents } from './admin/feature/install.js'
export { translatedResource, type TranslatedResourceOptions } from './admin/translated-resource.js'
