/** A form's request for help with some of its texts. */
import { ForbiddenError } from 'adminjs'

import { isBlank } from '../../field/missing.js'
import { isPlainObject, type Row } from '../../field/row.js'
import { exactLanguage } from '../../language/tag.js'
import type { ModelField } from '../../sequelize/api.js'
import type { TranslatedResource } from '../context.js'
import type { SuggestRequest } from '../contract.js'
import { type Caller, populate, tryAction } from '../feature/run-action.js'
import { mayEdit } from '../form/permissions.js'

export interface Job {
  from: string
  to: string
  items: { field: ModelField; text: string }[]
}

export function readJob(
  { fields, languages }: TranslatedResource,
  request: Partial<SuggestRequest>,
): Job | undefined {
  const [from, to] = [request.from, request.to].map((tag) => exactLanguage(String(tag), languages))
  if (!from || !to || from === to || !isPlainObject(request.texts)) return undefined
  const items: Job['items'] = []
  for (const [name, text] of Object.entries(request.texts)) {
    const field = fields.bare(name)
    if (!field?.isProse || !field.languages.includes(to) || typeof text !== 'string') return undefined
    if (!isBlank(text)) items.push({ field, text })
  }
  return { from, to, items }
}

/** Help is for whoever can open the record's form and type in these inputs. Returns the form's params. */
export async function checkAccess(
  resource: TranslatedResource,
  caller: Caller,
  id: unknown,
  job: Job,
): Promise<Row | undefined> {
  const { currentAdmin } = caller.context
  const decorated = resource.decorate()
  const found = id === undefined || id === null ? undefined : await resource.findOne(String(id))
  const record = found ? await populate(found) : undefined
  // The form for a new record opens without a request.
  const opens = record
    ? await tryAction(resource, 'edit', caller, { record })
    : found === undefined && decorated.actions.new?.isAccessible(currentAdmin)
  const isAllowed =
    opens &&
    job.items.every(({ field }) => !decorated.getPropertyByKey(field.attribute(job.to))?.isDisabled()) &&
    (await mayEdit(resource, currentAdmin, job.to, record))
  if (!isAllowed) throw new ForbiddenError('forbiddenError')
  return typeof opens === 'object' ? opens.record?.params : undefined
}

/** An app can show a plain text field as rich text. */
export function isShownAsHtml(resource: TranslatedResource, field: ModelField, language: string): boolean {
  return (
    field.isHtml || resource.decorate().getPropertyByKey(field.attribute(language))?.type() === 'richtext'
  )
}
