/** A form's request for help with some of its texts. */
import type { ContentField } from '../../content/field.js'
import { isBlank } from '../../field/missing.js'
import { isPlainObject } from '../../field/row.js'
import { exactLanguage } from '../../language/tag.js'
import type { ModelField } from '../../sequelize/api.js'
import type { TranslatedResource } from '../context.js'
import type { SuggestRequest } from '../contract.js'

export interface HelpRequest {
  from: string
  to: string
  items: { field: ModelField; text: string }[]
}

export function readHelpRequest(
  { fields, languages }: TranslatedResource,
  request: Partial<SuggestRequest>,
): HelpRequest | undefined {
  const [from, to] = [request.from, request.to].map((tag) => exactLanguage(String(tag), languages))
  if (!from || !to || from === to || !isPlainObject(request.texts)) return undefined
  const items: HelpRequest['items'] = []
  for (const [name, text] of Object.entries(request.texts)) {
    const field = fields.bare(name)
    if (!field?.isProse || !field.languages.includes(to) || typeof text !== 'string') return undefined
    if (!isBlank(text)) items.push({ field, text })
  }
  return { from, to, items }
}

/** An app can show a plain text field as rich text. */
export function isShownAsHtml(resource: TranslatedResource, field: ContentField, language: string): boolean {
  return (
    field.isHtml || resource.decorate().getPropertyByKey(field.attribute(language))?.type() === 'richtext'
  )
}
