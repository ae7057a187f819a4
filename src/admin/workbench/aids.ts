/** What helps a translator with a text: the glossary's terms, matches from memory, and the source as it was. */
import { AppError, ForbiddenError } from 'adminjs'

import type { Row } from '../../field/row.js'
import { type ModelField, SequelizeStore } from '../../sequelize/api.js'
import { findTerms } from '../../workflow/checks/glossary.js'
import { toPlainText } from '../../workflow/checks/markup.js'
import { Glossaries } from '../../workflow/glossary.js'
import { findInMemory } from '../../workflow/memory.js'
import { requireFormAccess } from '../access/form.js'
import { AdminStore } from '../access/store.js'
import type { ActionOptions } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { type Aids, NOTICES, REVISION_PARAM } from '../contract.js'
import { readRevision } from '../merge/revision.js'
import type { Caller } from '../run-action.js'
import { type HelpRequest, readHelpRequest } from './request.js'

const MAX_MATCHES = 3
const MAX_RECORDS = 20
const MAX_TEXT_LENGTH = 1_000_000

async function findMatches(
  resource: TranslatedResource,
  caller: Caller,
  { from, to }: HelpRequest,
  { field, text }: HelpRequest['items'][number],
): Promise<string[]> {
  if (resource.model.primaryKeyAttributes.length !== 1 || field.parse(from, text).problem) return []
  const store = new AdminStore(resource, caller)
  const exceptId = store.parseId(caller.request.payload?.recordId ?? '')
  const query = {
    field,
    from,
    to,
    exceptId,
    isUnreviewed: false,
    limit: MAX_MATCHES,
    maxRecords: MAX_RECORDS,
  }
  try {
    const found = await findInMemory(store, [text], query)
    return found.get(text)?.map((match) => match.text) ?? []
  } catch (error) {
    // This admin may edit the record, but not list the others.
    if (error instanceof ForbiddenError) return []
    throw error
  }
}

/** Only where the form shows the current source as it is stored. */
async function findPreviousSource(
  resource: TranslatedResource,
  id: unknown,
  form: Row,
  field: ModelField,
  to: string,
): Promise<string | undefined> {
  const source = field.attribute(field.primary)
  if (!field.tracksChanges || !readRevision(form[REVISION_PARAM]).get(source)?.isStored) return undefined
  const store = new SequelizeStore(resource.model)
  const [attribute, ids] = [field.attribute(to), [store.parseId(id) ?? []].flat()]
  const { rows } = await store.read({ attributes: [attribute], ids, withHistory: true })
  const value = rows[0]?.values[attribute]
  return value?.state.isOutdated ? value.previousSource : undefined
}

export function aidsAction(resource: TranslatedResource): ActionOptions {
  return {
    actionType: 'resource',
    isVisible: false,
    component: false,
    async handler(request, response, context): Promise<{ aids: Record<string, Aids> }> {
      const { method, payload = {} } = request
      const help = method === 'post' ? readHelpRequest(resource, payload) : undefined
      if (!help || help.items.some(({ text }) => text.length > MAX_TEXT_LENGTH))
        throw new AppError(NOTICES.suggestRequest)
      const caller = { request, response, context }
      const fields = help.items.map(({ field }) => field)
      const form = await requireFormAccess(resource, caller, payload.recordId, fields, help.to)
      const glossary = await new Glossaries(resource.pluginOptions.glossary).load(help.from, help.to)

      const aids: Record<string, Aids> = {}
      for (const item of help.items) {
        const { field, text } = item
        aids[field.name] = {
          terms: findTerms(glossary, field.isHtml ? toPlainText(text).text : text, help.to),
          matches: await findMatches(resource, caller, help, item),
          previousSource:
            form && (await findPreviousSource(resource, payload.recordId, form, field, help.to)),
        }
      }
      return { aids }
    },
  }
}
