import { exactLanguage } from '../../language/tag.js'
import type { ModelFields } from '../../sequelize/fields/registry.js'

/** The attribute that a property's path means, if one that queries can use: `title.de` is `title_de`. */
export function storedAttribute(fields: ModelFields, path: string): string | undefined {
  const [name = '', tag, ...rest] = path.split('.')
  const field = fields.bare(name)
  if (tag === undefined) return field || Object.hasOwn(fields.model.tableAttributes, name) ? name : undefined
  const language = field && rest.length === 0 ? exactLanguage(tag, field.languages) : undefined
  return language && field?.attribute(language)
}
