import { exactLanguage } from '../../language/tag.js'
import { isStored, type ModelFields } from '../../sequelize/api.js'

/** The attribute that a property's path means, if one that queries can use: `title.de` is `title_de`. */
export function findAttribute(fields: ModelFields, path: string): string | undefined {
  const [name = '', tag, ...rest] = path.split('.')
  const field = fields.bare(name)
  if (tag === undefined) return field || isStored(fields.model, name) ? name : undefined
  const language = field && rest.length === 0 ? exactLanguage(tag, field.languages) : undefined
  return language && field?.attribute(language)
}
