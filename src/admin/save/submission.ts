/** What one request to a translated resource has posted, and the revision that its answer carries. */
import {
  type ActionContext,
  type ActionRequest,
  type ActionResponse,
  paramConverter,
  type RecordJSON,
} from 'adminjs'

import type { Row } from '../../field/row.js'
import { CONFIRM_PARAM, OUTDATED_PARAM, READ_ONLY_PARAM, REVISION_PARAM } from '../feature/contract.js'
import { Uploads } from '../kinds/file/uploads.js'
import type { TranslatedResource } from '../resource.js'
import { byAttribute } from './params.js'
import { digestOf, readRevision, type Revision, writeRevision } from './revision.js'

/** The record actions that have no form. */
const WITHOUT_FORM = ['show', 'delete']

export class Submission {
  /** The request as hooks and other features get it, without the plugin's own params. */
  readonly request: ActionRequest
  /** What the form was given. Empty for a program that posts only the keys that it means. */
  readonly #given: Revision
  /** The payload before the app's hooks, which may change it in place. */
  readonly posted: Row
  /** The record as it was last read or written, by attribute. */
  stored: Map<string, unknown>
  /** The attributes that their editor finds still correct. */
  readonly confirmed: string[]
  readonly uploads: Uploads
  #received: Row = {}
  #storedBeforeHandler: Map<string, unknown> | undefined
  #isFormSaved = false

  constructor(
    readonly resource: TranslatedResource,
    request: ActionRequest,
    private readonly context: ActionContext,
  ) {
    const {
      [REVISION_PARAM]: revision,
      [CONFIRM_PARAM]: confirmed = '',
      [OUTDATED_PARAM]: _outdated,
      [READ_ONLY_PARAM]: _readOnly,
      ...payload
    } = request.payload ?? {}
    // AdminJS has already read an emptied boolean as false. Express keeps what really came.
    const { fields: sent = {} } = request as { fields?: Row }
    for (const [key, value] of Object.entries(payload)) {
      if (value === false && sent[key] === '' && resource.fields.find(key)) payload[key] = null
    }
    this.uploads = new Uploads(resource.fields, request)
    this.confirmed = String(confirmed).split(',')
    this.#given = readRevision(revision)
    this.posted = { ...payload }
    this.request = { ...request, payload }
    this.stored = byAttribute(context.record?.params ?? {})
  }

  /**
   * What a save's values are compared with. Once the form is saved, an `after` hook that saves again, as
   * @adminjs/upload does, acts on the stored record and not on what the form was given.
   */
  get base(): Revision {
    return this.#isFormSaved ? this.#revisionOf(Object.fromEntries(this.stored)) : this.#given
  }

  /** Whether this is about a record, or without an id about a new one. Hooks may save others on the way. */
  concerns(resource: TranslatedResource, id?: unknown): boolean {
    return resource === this.resource && String(this.context.record?.id()) === String(id)
  }

  /** Takes note of the payload that the app's hooks have left, and gives the request for the handler. */
  async receive(request: ActionRequest): Promise<ActionRequest> {
    const received = await this.uploads.take(request)
    this.#received = received.payload ?? {}
    this.#storedBeforeHandler = this.stored
    return received
  }

  endHandler(): void {
    this.#isFormSaved = this.stored !== this.#storedBeforeHandler
  }

  /** Undoes AdminJS's conversions, which make 0 of an emptied number and NaN of a mistyped one. */
  asTyped(params: Row): Row {
    const typed = Object.entries(this.#received).filter(([key, text]) => {
      if (typeof text !== 'string' || typeof params[key] === 'string' || !(key in params)) return false
      const converted: unknown = paramConverter.convertParam(
        text,
        this.resource.property(key)?.type() ?? 'string',
      )
      return Object.is(converted?.valueOf(), params[key]?.valueOf())
    })
    return { ...params, ...Object.fromEntries(typed) }
  }

  /** A refused save returns every input as it was typed. */
  withTyping(response: ActionResponse): ActionResponse {
    const record: RecordJSON | undefined = response?.record
    if (!record || !isRefused(record)) return response
    return { ...response, record: { ...record, params: this.uploads.without(this.asTyped(record.params)) } }
  }

  /** Adds what a form needs beside the record's values. */
  async forForm(response: ActionResponse): Promise<ActionResponse> {
    const { context, resource } = this
    const record: RecordJSON | undefined = response?.record
    // A refusal of access leaves no params.
    const hasValues = Object.keys(record?.params ?? {}).length > 0
    if (!record || !hasValues || !context.record || WITHOUT_FORM.includes(context.action.name))
      return response

    // After a refusal the form still holds its old values, so it keeps its old revision too.
    const isUnsaved =
      this.request.method === 'post' && (isRefused(record) || response.notice?.type === 'error')
    const revision = isUnsaved ? this.#given : this.#revisionOf(record.params)
    const params = { ...record.params }
    if (revision.size > 0) params[REVISION_PARAM] = writeRevision(revision)
    if (!isUnsaved && this.confirmed.some(Boolean)) params[CONFIRM_PARAM] = ''
    if (!isUnsaved && resource.pluginOptions.canEditLanguage) {
      params[READ_ONLY_PARAM] = (
        await resource.readOnlyLanguages(context.currentAdmin, context.record)
      ).join()
    }
    return { ...response, record: { ...record, params } }
  }

  /** Digests are taken from the answer itself, so that they give away nothing that a hook has removed. */
  #revisionOf(params: Row): Revision {
    const given = [...byAttribute(params)].filter(([name]) =>
      Object.hasOwn(this.resource.model.rawAttributes, name),
    )
    return new Map(
      given.map(([name, value]) => {
        const digest = digestOf(value)
        const stored = this.stored.get(name)
        return [name, { digest, isStored: stored === value || digestOf(stored) === digest }]
      }),
    )
  }
}

function isRefused({ errors }: RecordJSON): boolean {
  return Object.keys(errors ?? {}).length > 0
}
