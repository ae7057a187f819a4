import type { BaseResource } from 'adminjs'

/**
 * @adminjs/sequelize updates through `Model.update`, which gives a model's own validators only the values that it
 * writes. So a model that has some must be given the unchanged values too.
 */
export function needsWholeRecord(resource: BaseResource): boolean {
  const { SequelizeModel: model } = resource as { SequelizeModel?: { options: { validate?: object } } }
  return Object.keys(model?.options.validate ?? {}).length > 0
}
