/** Merges a posted form with the stored record before the app's hooks see it, and gives each form its revision. */
import {
  type ActionContext,
  type ActionResponse,
  BaseRecord,
  type BaseResource,
  type ParamsType,
} from 'adminjs'

import type { Row } from '../../field/row.js'
import { type ActionWrapper, hasAppCode } from '../compat/actions.js'
import { CONFIRM_PARAM, READ_ONLY_PARAM, REVISION_PARAM, STATUS_PARAMS } from '../contract.js'
import { getState, withState } from '../state.js'
import { type Caller, catchRefusal, populate } from '../run-action.js'
import { omitsUnsetValues } from '../compat/mongoose.js'
import { getAttribute, pickParams, replaceParams } from '../compat/params.js'
import { createRevision, getDigest, readRevision, writeRevision } from './revision.js'
import { isSigned, sign } from './signature.js'
import { Submission } from './submission.js'

const OWN_PARAMS = [REVISION_PARAM, CONFIRM_PARAM, ...Object.values(STATUS_PARAMS), READ_ONLY_PARAM]

/** The record actions that have no form. */
const WITHOUT_FORM = ['show', 'delete']

/** The entry of a revision that names the action whose form it belongs to, unless that is `edit`. */
const ISSUER = '.action'

/** The request's submission, if it is about this record, or without an id about a new one. */
export function findSubmission(
  context: ActionContext | undefined,
  resource: BaseResource,
  id?: unknown,
): Submission | undefined {
  const { submission } = getState(context)
  const isSame = submission?.resource === resource && String(submission.record?.id()) === String(id)
  return isSame ? submission : undefined
}

/** Whether a write is the save of the form. Once the editor's changes are written, any further one is the app's own. */
export function isFormSave(submission: Submission | undefined, params: Row): submission is Submission {
  if (!submission?.isAwaitingSave) return false
  const { edited, record } = submission
  submission.isAwaitingSave =
    Boolean(record) && edited.size > 0 && !Object.keys(params).some((key) => edited.has(getAttribute(key)))
  return true
}

export function hasErrors(answer: ActionResponse | undefined): boolean {
  return Object.keys(answer?.record?.errors ?? {}).length > 0
}

/** Whether a form is made from an answer. A refusal of access leaves no params. */
export function isForForm(answer: ActionResponse | undefined, { record, action }: ActionContext): boolean {
  return (
    Boolean(record) &&
    !WITHOUT_FORM.includes(action.name) &&
    Object.keys(answer?.record?.params ?? {}).length > 0
  )
}

export function withParams(answer: ActionResponse, params: Row): ActionResponse {
  return { ...answer, record: { ...answer.record, params } }
}

function withoutOwnParams(params: Row = {}): Row {
  return pickParams(params, (name) => !OWN_PARAMS.includes(name))
}

function createSubmission(resource: BaseResource, caller: Caller, record?: BaseRecord): Submission {
  const { payload = {} } = caller.request
  const confirmed = String(payload[CONFIRM_PARAM] ?? '')
    .split(',')
    .filter(Boolean)
  // A new record has no stored values to stay as they are.
  const revision = readRevision(record && payload[REVISION_PARAM])
  const posted = withoutOwnParams(payload)
  if (revision.size > 0 && omitsUnsetValues(resource)) {
    // The form showed an empty input for an attribute that its revision does not list.
    for (const name of Object.keys(posted).map(getAttribute))
      if (!revision.has(name)) revision.set(name, { digest: getDigest(null), isStored: true })
  }
  const issuer = revision.get(ISSUER)?.digest ?? 'edit'
  return new Submission(resource, record, posted, revision, confirmed, async (params) => {
    const current = await populate(new BaseRecord(params as ParamsType, resource))
    const isRecordAction =
      Object.hasOwn(resource.decorate().actions, issuer) &&
      resource.decorate().actions[issuer]?.isRecordType()
    return (
      (isRecordAction &&
        (await catchRefusal(resource, issuer, caller, { record: current }))?.record?.params) ||
      {}
    )
  })
}

/** Whether the app has code that can hide or rewrite a value in this action's form, or in that of `edit`. */
function mayMask(resource: BaseResource, name: string): boolean {
  const { actions } = resource.decorate()
  return [name, 'edit'].some((each) => hasAppCode(actions[each], ['handler', 'after']))
}

function addRevision(
  answer: ActionResponse,
  submission: Submission,
  name: string,
  isPost: boolean,
): ActionResponse {
  const { params } = answer.record
  if (!isPost || !(hasErrors(answer) || answer.notice?.type === 'error')) {
    const revision = createRevision(withoutOwnParams(params), submission.stored)
    // Only an action that has answered a GET is safe to open again.
    const issuer = isPost ? submission.revision.get(ISSUER)?.digest : name
    if (issuer && issuer !== 'edit') revision.set(ISSUER, { digest: issuer, isStored: true })
    const unconfirmed = submission.confirmed.length > 0 && { [CONFIRM_PARAM]: '' }
    const text = writeRevision(revision)
    const issued = mayMask(submission.resource, name) ? sign(text, submission) : text
    return withParams(answer, { ...params, ...unconfirmed, [REVISION_PARAM]: issued })
  }
  // A refused form keeps its old revision, so it has to keep the values that it was opened with too.
  const { untouched, posted, revision } = submission
  const kept = revision.size > 0 && { [REVISION_PARAM]: writeRevision(revision) }
  return withParams(answer, { ...replaceParams(params, untouched, posted), ...kept })
}

export function mergeForms(resource: BaseResource): ActionWrapper {
  return {
    async aroundAction(request, context, proceed, { response, action }) {
      const submission = createSubmission(resource, { request, response, context }, context.record)
      const payload = await submission.merge({
        hasHooks: hasAppCode(action, ['before', 'handler']),
        mayBeGuess:
          mayMask(resource, action.name) && !isSigned(request.payload?.[REVISION_PARAM], submission),
      })
      const answer = await withState(context, { submission }, () => proceed({ ...request, payload }))
      return isForForm(answer, context)
        ? addRevision(answer, submission, action.name, request.method === 'post')
        : answer
    },

    async aroundHandler(request, context, proceed, { action }) {
      const { submission, uploads } = getState(context)
      if (!submission) return proceed()
      // Only a form's save can take a file, so a request with one counts as a form although it brings no revision.
      const isForm =
        ['edit', 'new'].includes(action.name) ||
        submission.revision.size + submission.confirmed.length + (uploads?.size ?? 0) > 0
      const payload = submission.receive(request.payload ?? {})
      submission.isAwaitingSave = request.method === 'post' && isForm
      const answer = await proceed({ ...request, payload }).finally(() => (submission.isAwaitingSave = false))
      // A refused save returns every input as it was typed.
      return hasErrors(answer) ? withParams(answer, submission.undoConversions(answer.record.params)) : answer
    },
  }
}
