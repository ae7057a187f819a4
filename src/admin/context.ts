/** What the folders of the admin know of a translated resource. */
import type { BaseResource } from 'adminjs'

import type { Row } from '../field/row.js'
import type { AnyModel, Instance, ModelClass, ModelFields } from '../sequelize/api.js'
import type { TranslatedResourceOptions } from './plugin-options.js'

export interface TranslatedResource extends BaseResource {
  /** As it was given, with its scope. */
  readonly model: ModelClass
  /** The model as the plugin's public functions take it. */
  readonly publicModel: AnyModel
  readonly fields: ModelFields
  /** The languages of all its fields. */
  readonly languages: string[]
  readonly pluginOptions: TranslatedResourceOptions
  /** The primary key's attribute. */
  primaryKey(): string
  /** The records with these ids, with `expressions` selected beside their attributes. */
  load(
    ids: readonly unknown[],
    options?: { useMaster?: boolean; expressions?: unknown[] },
  ): Promise<Instance[]>
  /** The adapter's own way of dropping empty values. */
  parseParams(params: Row): Row
}

export function isTranslated(resource: BaseResource): resource is TranslatedResource {
  return 'pluginOptions' in resource && 'fields' in resource
}
