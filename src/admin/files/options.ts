/** What file fields add to a resource's options. */
import type { PropertyOptions, ResourceOptions } from 'adminjs'

import { getFileFields, type ModelField, requireFileField } from '../../sequelize/api.js'
import { copyActions } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { FILE_ACTION, FILE_SETTINGS_KEY, type FileSettings } from '../contract.js'
import { fileAction } from './action.js'

/** A key begins with its folder and a random part, so neither its order nor its text means much. */
export function filePreset(field: ModelField): PropertyOptions {
  const { maxSize, extensions } = requireFileField(field.model, field.name)
  const settings: FileSettings = { maxSize, extensions }
  return {
    isSortable: false,
    isVisible: { list: true, show: true, edit: true, filter: false },
    custom: { [FILE_SETTINGS_KEY]: settings },
  }
}

export function withFiles(options: ResourceOptions, resource: TranslatedResource): ResourceOptions {
  if (getFileFields(resource.model).length === 0) return options
  const actions = copyActions(options)
  actions[FILE_ACTION] = { ...fileAction(resource), ...actions[FILE_ACTION] }
  return { ...options, actions }
}
