import type { ResourceOptions } from 'adminjs'

import { ConfigurationError } from '../../field/errors.js'
import type { Field } from '../../field/field.js'

/**
 * @adminjs/upload deletes the file that its key named before a save. Under a bare name that can be a
 * fallback, and so another language's file.
 */
export function refuseTranslatedUploadKey(
  { properties = {} }: ResourceOptions,
  fields: readonly Field[],
): void {
  for (const { custom } of Object.values(properties)) {
    const field = custom?.fileProperty && fields.find(({ name }) => name === custom.keyProperty)
    if (!field) continue
    const remedy = `Use translatedFile(), or one upload feature per language, such as "${field.attribute(field.primary)}".`
    throw new ConfigurationError(
      field.place,
      `@adminjs/upload cannot keep its key in a translated field. ${remedy}`,
    )
  }
}
