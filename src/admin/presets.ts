/** What a field's kind means for its pages. The app's own options for the field win. */
import type { PropertyOptions, ResourceOptions } from 'adminjs'
import type { Kind, ModelField } from '../sequelize/api.js'
import type { TranslatedResource } from './context.js'
import { filePreset } from './files/options.js'

const PRESETS: Partial<Record<Kind<ModelField>['name'], (field: ModelField) => PropertyOptions>> = {
  file: filePreset,
  html: () => ({ type: 'richtext' }),
  publishing: () => ({ isVisible: { list: false, show: true, edit: true, filter: false } }),
  slug: ({ capabilities }) => ({
    isDisabled: !capabilities.isEditable,
    isRequired: false,
    isVisible: { list: false, show: true, edit: true, filter: true },
  }),
}

export function withPresets(options: ResourceOptions, fields: readonly ModelField[]): ResourceOptions {
  const properties = { ...options.properties }
  for (const field of fields) {
    const preset = field.kind && PRESETS[field.kind.name]?.(field)
    if (!preset) continue
    const own = properties[field.name] ?? {}
    properties[field.name] = {
      ...preset,
      ...own,
      components: { ...preset.components, ...own.components },
      custom: { ...preset.custom, ...own.custom },
    }
  }
  return { ...options, properties }
}

/** The first field is the default title and order, which a file's key, a flag, a list or a document is no good for. */
export function withTitle(options: ResourceOptions, resource: TranslatedResource): ResourceOptions {
  const { all } = resource.fields
  const isPlain = (field: ModelField): boolean =>
    !field.holdsFiles && !field.isPublishing && field.type.kind !== 'other'
  if (!all[0] || isPlain(all[0])) return options
  const { properties = {} } = options
  const plain =
    all.find(isPlain)?.name ??
    resource
      .properties()
      .find((property) => property.isTitle() && !resource.fields.find(property.path()))
      ?.path() ??
    resource.primaryKey()
  const own = options.titleProperty ?? Object.keys(properties).find((name) => properties[name]?.isTitle)
  return {
    ...options,
    titleProperty: own ?? plain,
    sort: { direction: 'asc', sortBy: plain, ...options.sort },
  }
}
