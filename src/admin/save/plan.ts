/** What a save is to change, and what it may not, worked out once for all its attempts. */
import { BaseRecord, type ParamsType } from 'adminjs'

import type { LanguageContext } from '../../field/field.js'
import type { Row } from '../../field/row.js'
import { activeScope } from '../../language/active.js'
import { activeCall } from '../call.js'
import type { TranslatedResource } from '../resource.js'
import { type Before, type Change, changesOf } from './changes.js'
import { errorsOf, formError } from './errors.js'
import { byAttribute } from './params.js'
import type { Submission } from './submission.js'

export interface Plan extends Before {
  submission: Submission | undefined
  changes: Map<string, Change>
  /** Attributes that are written as they are, which makes an outdated translation current. */
  confirmed: Set<string>
  /** The attributes that may not change: of languages that this admin may not edit, or posted though disabled. */
  locked: Set<string>
  /** The values as AdminJS has converted them, which is how an app's own setters know them. */
  converted: Map<string, unknown>
}

/** `load` gives the stored values of a record that the running action has not loaded. */
export async function planSave(
  resource: TranslatedResource,
  id: unknown,
  params: Row,
  load: () => Promise<Row>,
): Promise<Plan> {
  const call = activeCall()
  const submission = call?.submission?.concerns(resource, id) ? call.submission : undefined
  const writer: LanguageContext | undefined = call?.writer ?? activeScope()
  const stored = submission?.stored ?? byAttribute(id === undefined ? {} : await load())
  const before: Before = { writer, stored, base: submission?.base ?? new Map() }
  const { fields, model } = resource

  // AdminJS has put the posted values into its own record already, so a rule must not be shown that one.
  const record =
    id === undefined ? undefined : new BaseRecord(Object.fromEntries(stored) as ParamsType, resource)
  const readOnly = call ? await resource.readOnlyLanguages(call.context.currentAdmin, record) : []
  const forbidden = fields.all.flatMap((field) =>
    field.languages
      .filter((language) => readOnly.includes(language))
      .map((language) => field.attribute(language)),
  )

  try {
    const changes = changesOf(resource, submission?.asTyped(params) ?? params, before)
    const confirmed = new Set(
      (submission?.confirmed ?? []).filter((name) => {
        const { field, language } = fields.find(name) ?? {}
        return (
          field?.tracksChanges && language && name === field.attribute(language) && language !== field.primary
        )
      }),
    )
    const isDisabled = (name: string): boolean =>
      Boolean(fields.find(name) && resource.decorate().getPropertyByKey(name)?.isDisabled())
    // The app's own hooks may set a disabled language.
    const disabled = [...changes.keys()].filter(isDisabled)
    const posted =
      disabled.length > 0 && submission ? changesOf(resource, submission.posted, before) : new Map()
    const locked = new Set([
      ...forbidden,
      ...disabled.filter((name) => posted.has(name)),
      ...[...confirmed].filter(isDisabled),
    ])
    return { ...before, submission, changes, confirmed, locked, converted: byAttribute(params) }
  } catch (error) {
    throw formError(model, await errorsOf(error, model))
  }
}
