/** What helps a translator with a text: the glossary's terms, matches from memory, and the source as it was. */
import { AppError, ForbiddenError } from 'adminjs'

import type { Row } from '../../field/row.js'
import { type ModelField, readSourceEntry } from '../../sequelize/api.js'
import { findTerms } from '../../workflow/checks/glossary.js'
import { toPlainText } from '../../workflow/checks/markup.js'
import { loadGlossary } from '../../workflow/glossary.js'
import { findInMemory } from '../../workflow/memory.js'
import { selectTracked } from '../../workflow/status.js'
import { Subject } from '../../workflow/subject.js'
import type { ActionOptions } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { type Aids, NOTICES, REVISION_PARAM } from '../contract.js'
import { createGate } from '../exchange/reach.js'
import { readRevision } from '../feature/merge/revision.js'
import type { Caller } from '../feature/run-action.js'
import { checkAccess, type Job, readJob } from './request.js'

const MAX_MATCHES = 3
const MAX_RECORDS = 20
const MAX_TEXT_LENGTH = 1_000_000

async function findMatches(
  resource: TranslatedResource,
  caller: Caller,
  { from, to }: Job,
  { field, text }: Job['items'][number],
): Promise<string[]> {
  if (resource.model.primaryKeyAttributes.length !== 1 || field.parse(from, text).problem) return []
  const query = { from, to, isHtml: field.isHtml, limit: MAX_MATCHES, maxRecords: MAX_RECORDS }
  try {
    const found = await findInMemory(new Subject(resource.model), [text], {
      ...query,
      author: 'person',
      except: { field, id: String(caller.request.payload?.recordId) },
      gate: createGate(resource, caller),
      call: {},
    })
    return found.get(text) ?? []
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
  const [record] = await resource.load([id], {
    expressions: [selectTracked(field, to, 'source', 'tf_source')],
  })
  return readSourceEntry(record?.dataValues.tf_source)
}

export function aidsAction(resource: TranslatedResource): ActionOptions {
  return {
    actionType: 'resource',
    isVisible: false,
    component: false,
    async handler(request, response, context): Promise<{ aids: Record<string, Aids> }> {
      const { method, payload = {} } = request
      const job = method === 'post' ? readJob(resource, payload) : undefined
      if (!job || job.items.some(({ text }) => text.length > MAX_TEXT_LENGTH))
        throw new AppError(NOTICES.suggestRequest)
      const caller = { request, response, context }
      const form = await checkAccess(resource, caller, payload.recordId, job)
      const glossary = await loadGlossary(resource.pluginOptions.glossary, job.from, job.to)

      const aids: Record<string, Aids> = {}
      for (const item of job.items) {
        const { field, text } = item
        aids[field.name] = {
          terms: findTerms(glossary, field.isHtml ? toPlainText(text).text : text, job.to),
          matches: await findMatches(resource, caller, job, item),
          previousSource: form && (await findPreviousSource(resource, payload.recordId, form, field, job.to)),
        }
      }
      return { aids }
    },
  }
}
