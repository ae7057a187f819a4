/** What a field's kind means for its pages. The app's own options for the field win. */
import type { PropertyOptions, ResourceOptions } from 'adminjs'

import type { Kind, ModelField } from '../sequelize/api.js'
import { filePreset } from './files/options.js'

const PRESETS: Partial<Record<Kind<ModelField>['name'], (field: ModelField) => PropertyOptions>> = {
  file: filePreset,
  html: () => ({ type: 'richtext' }),
  slug: ({ options }) => ({
    isDisabled: !('editable' in options && options.editable),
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
