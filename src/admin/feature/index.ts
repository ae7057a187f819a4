export { translatedFieldsFeature, type TranslatedFieldsFeatureOptions } from './feature.js'
