/** What a write is to change, and what it may not, worked out once for all its attempts. */
import type { ActionContext } from 'adminjs'
import type { Row } from '../../field/row.js'
import { activeScope } from '../../language/active.js'
import type { TranslatedResource } from '../context.js'
import { groupParams } from '../compat/params.js'
import type { FormChange } from '../merge/submission.js'
import { getState, type RequestState } from '../state.js'
import { type AttributeChange, type Before, toAttributeChanges } from './changes.js'
import { formError, toInputErrors } from './errors.js'
import { listLockedAttributes } from '../access/languages.js'
import { listLockedShared } from './shared.js'

export interface Plan extends Before {
  changes: Map<string, AttributeChange>
  /** Attributes that are written as they are, which makes an outdated translation current. */
  confirmed: string[]
  /** The attributes that may not change: those that this admin may not edit, or posted though disabled. */
  locked: Set<string>
  /** The params as AdminJS has converted them, which is how the adapter would get them. */
  params: Row
  uploads: RequestState['uploads']
}

interface Write {
  context: ActionContext | undefined
  params: Row
  changes: ReadonlyMap<string, FormChange>
  /** None for a new record. */
  stored: ReadonlyMap<string, unknown> | undefined
  confirmed?: readonly string[]
}

function canBeOutdated({ fields }: TranslatedResource, name: string): boolean {
  const { field, language } = fields.find(name) ?? {}
  return Boolean(
    field?.tracksChanges && language && language !== field.primary && name === field.attribute(language),
  )
}

export async function planWrite(resource: TranslatedResource, write: Write): Promise<Plan> {
  const { fields, model } = resource
  const { context, params, stored } = write
  const { writer, uploads } = getState(context)
  const before: Before = { writer: writer ?? activeScope(), stored: stored ?? new Map() }

  // Outside of the admin's actions there is no admin to ask about.
  const forbidden = writer ? await listLockedAttributes(resource, context?.currentAdmin, stored) : []

  try {
    const changes = toAttributeChanges(resource, write.changes, groupParams(params), before)
    const confirmed = (write.confirmed ?? []).filter((name) => canBeOutdated(resource, name))
    // The app's own code may set a disabled language.
    const edited = [...changes].filter(([, { isEdited }]) => isEdited).map(([name]) => name)
    const disabled = [...edited, ...confirmed].filter(
      (name) => fields.find(name) && resource.decorate().getPropertyByKey(name)?.isDisabled(),
    )
    const shared = writer ? await listLockedShared(resource, context, changes, stored) : []
    const locked = new Set([...forbidden, ...disabled, ...shared])
    return { ...before, changes, confirmed, locked, params, uploads }
  } catch (error) {
    throw formError(model, await toInputErrors(error, model))
  }
}
