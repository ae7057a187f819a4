/** What a write is to change, and what it may not, worked out once for all its attempts. */
import type { ActionContext } from 'adminjs'
import type { Row } from '../../field/row.js'
import { activeScope } from '../../language/active.js'
import type { TranslatedResource } from '../context.js'
import { groupParams } from '../feature/merge/params.js'
import type { Change } from '../feature/merge/submission.js'
import { getUploads, type Uploads } from '../files/uploads.js'
import { getWriter } from '../language.js'
import { type AttributeChange, type Before, toAttributeChanges } from './changes.js'
import { formError, toInputErrors } from './errors.js'
import { isLocked, listLocks } from './permissions.js'

export interface Plan extends Before {
  changes: Map<string, AttributeChange>
  /** Attributes that are written as they are, which makes an outdated translation current. */
  confirmed: string[]
  /** The attributes that may not change: of languages that this admin may not edit, or posted though disabled. */
  locked: Set<string>
  /** The params as AdminJS has converted them, which is how the adapter would get them. */
  params: Row
  uploads: Uploads | undefined
}

interface Write {
  context: ActionContext | undefined
  params: Row
  changes: ReadonlyMap<string, Change>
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
  const writer = getWriter(context)
  const before: Before = { writer: writer ?? activeScope(), stored: stored ?? new Map() }

  // Outside of the admin's actions there is no admin to ask about.
  const locks = writer ? await listLocks(resource, context?.currentAdmin, stored) : []
  const forbidden = fields.all.flatMap((field) =>
    field.languages
      .filter((language) => isLocked(locks, field, language))
      .map((language) => field.attribute(language)),
  )

  try {
    const changes = toAttributeChanges(resource, write.changes, groupParams(params), before)
    const confirmed = (write.confirmed ?? []).filter((name) => canBeOutdated(resource, name))
    // The app's own code may set a disabled language.
    const edited = [...changes].filter(([, { isEdited }]) => isEdited).map(([name]) => name)
    const disabled = [...edited, ...confirmed].filter(
      (name) => fields.find(name) && resource.decorate().getPropertyByKey(name)?.isDisabled(),
    )
    const locked = new Set([...forbidden, ...disabled])
    return { ...before, changes, confirmed, locked, params, uploads: getUploads(context) }
  } catch (error) {
    throw formError(model, await toInputErrors(error, model))
  }
}
