/** What one request has posted: which values its editor changed, which the app's code set, and which conflict. */
import { isDeepStrictEqual } from 'node:util'

import { type BaseRecord, type BaseResource, paramConverter, type PropertyErrors } from 'adminjs'

import { isPlainObject, type Row } from '../../field/row.js'
import { REVISION_PARAM } from '../contract.js'
import { inputError } from './input-error.js'
import { copyValue, getAttribute, groupParams, replaceParams, toPosted } from '../compat/params.js'
import { getDigest, readRevision, type Revision } from './revision.js'

export interface FormChange {
  /** As it was typed or set, without AdminJS's conversion to the property's type. */
  value: unknown
  /** Whether the editor changed this input. Otherwise the app's code set the value, and it cannot conflict. */
  isEdited: boolean
  /** Whether the value is exactly what the editor posted. */
  isTyped: boolean
}

interface MergeOptions {
  /** Whether the app has code that sees the payload before it is written. */
  hasHooks: boolean
  /** Whether the revision could be a guess at a masked value. Its true entries are then checked like its false ones. */
  mayBeGuess: boolean
}

/** Opens the form again for a record with these values, and gives its params. A refusal gives none. */
type Reopen = (params: Row) => Promise<Row>

export class Submission {
  /** The record as it was last read or written, by attribute. */
  stored: Map<string, unknown>
  /** The attributes whose inputs the editor changed. A request without a revision means all that it posts. */
  readonly edited = new Set<string>()
  readonly untouched = new Set<string>()
  /**
   * The digests of the stored values that the form showed. A revision can be forged, so an entry is dropped once the
   * form turns out to mask its attribute. A right guess at a masked value then fares exactly like a wrong one.
   */
  readonly base = new Map<string, string>()
  /** Whether the next write of the record is the save of this form. */
  isAwaitingSave = false
  /** The values that the app's hooks were given. */
  #merged = new Map<string, unknown>()
  #mergedKeys = new Set<string>()
  /** The payload that they left for the handler. */
  #received: Row = {}

  constructor(
    readonly resource: BaseResource,
    readonly record: BaseRecord | undefined,
    /** The payload as it came, without the plugin's own params. */
    readonly posted: Row,
    readonly revision: Revision,
    /** The attributes that their editor finds still correct. */
    readonly confirmed: readonly string[],
    private readonly reopen: Reopen,
  ) {
    this.stored = groupParams(record?.params ?? {})
    for (const [name, value] of groupParams(posted)) {
      const entry = revision.get(name)
      // A form cannot hold binary data, and posts an object in its place.
      const isPlaceholder = Buffer.isBuffer(this.stored.get(name)) && isPlainObject(value)
      if (isPlaceholder || entry?.digest === getDigest(value)) this.untouched.add(name)
      else this.edited.add(name)
    }
    for (const [name, { digest, isStored }] of revision) {
      if (isStored && this.stored.has(name)) this.base.set(name, digest)
    }
  }

  /**
   * The payload for the app's hooks: the form as if it had been opened a moment ago, with the editor's changes.
   *
   * Untouched values are taken from the database or from the reopened form, because the client can forge the revision.
   * Otherwise a hook that forces a value could find it there already, and a value that no hook changes is not written.
   */
  async merge({ hasHooks, mayBeGuess }: MergeOptions): Promise<Row> {
    const stale = [...this.base.keys()].filter((name) => this.#hasChanged(name, this.stored))
    const claimed = hasHooks ? [...this.untouched].filter((name) => this.#isListedAttribute(name)) : []
    const doubted = [
      ...(mayBeGuess ? this.base.keys() : stale),
      ...claimed.filter((name) => !this.base.has(name)),
    ]
    const form = doubted.length > 0 ? await this.reopen(this.record?.params ?? {}) : {}
    this.#keepShown(doubted, form)

    const replaced = [...this.untouched].filter((name) =>
      (this.base.has(name) ? stale : claimed).includes(name),
    )
    const merged = replaceParams(this.posted, new Set(replaced), toPosted(form))
    this.#merged = groupParams(merged)
    this.#mergedKeys = new Set(Object.keys(merged))
    return copyValue(merged)
  }

  /** Takes the payload that the hooks have left. Where they set a whole attribute, its posted parts give way. */
  receive(payload: Row): Row {
    const isReplaced = (key: string, name = getAttribute(key)): boolean =>
      name !== key && name in payload && !this.#mergedKeys.has(name) && this.#mergedKeys.has(key)
    this.#received = Object.fromEntries(Object.entries(payload).filter(([key]) => !isReplaced(key)))
    return { ...this.#received }
  }

  /** Whether neither the editor nor the app's code has changed a value. */
  isUnchanged(name: string, value: unknown): boolean {
    return this.untouched.has(name) && isDeepStrictEqual(value, this.#merged.get(name))
  }

  /** What is to be written of the params that reach the resource, by attribute. */
  listChanges(params: Row): Map<string, FormChange> {
    const changes = new Map<string, FormChange>()
    for (const [name, value] of groupParams(this.undoConversions(params))) {
      if (this.isUnchanged(name, value)) continue
      const isEdited = this.edited.has(name)
      changes.set(name, {
        value,
        isEdited,
        isTyped: isEdited && isDeepStrictEqual(value, this.#merged.get(name)),
      })
    }
    return changes
  }

  /** AdminJS makes 0 of an emptied number, and NaN of a mistyped one. */
  undoConversions(params: Row): Row {
    const restored = Object.entries(this.#received).filter(([key, received]) => {
      if (received === params[key] || !(key in params)) return false
      const type = this.resource.property(key)?.type() ?? 'string'
      const converted: unknown = paramConverter.convertParam(received, type)
      return Object.is(converted?.valueOf(), params[key]?.valueOf())
    })
    return { ...params, ...Object.fromEntries(restored) }
  }

  /** An error for each value that a colleague has changed, and that the editor has confirmed or changed in another way. */
  async findConflicts(
    changes: ReadonlyMap<string, FormChange>,
    current: Row,
    confirmed: readonly string[] = [],
  ): Promise<PropertyErrors> {
    const values = groupParams(current)
    const contested = [...changes]
      .filter(([name, { isEdited }]) => isEdited && this.#hasChanged(name, values))
      .filter(([name, { value }]) => getDigest(value) !== getDigest(values.get(name)))
      .map(([name]) => name)
      .concat(confirmed.filter((name) => !changes.has(name) && this.#hasChanged(name, values)))

    const errors: PropertyErrors = {}
    for (const name of contested.length > 0 ? this.#keepShown(contested, await this.reopen(current)) : []) {
      errors[name] = inputError(name, { code: 'conflict' }, { theirs: values.get(name) ?? null })
      // The editor is shown the other version, so saving again replaces it on purpose.
      this.revision.set(name, { digest: getDigest(values.get(name)), isStored: true })
    }
    return errors
  }

  /** Those of these attributes that the form shows as they are stored. Only the app's own action can tell. */
  async listShown(names: readonly string[], current: Row): Promise<string[]> {
    return names.length > 0 ? filterShown(names, await this.reopen(current)) : []
  }

  /** Keeps `stored` up to date with a write. `params` are its result. */
  noteSaved(params: Row): void {
    this.stored = new Map([...this.stored, ...groupParams(params)])
  }

  /** Whether the revision lists an attribute by this name. Any other param of a form is the app's own business. */
  #isListedAttribute(name: string): boolean {
    return this.revision.has(name) && (this.stored.has(name) || Boolean(this.resource.property(name)))
  }

  #hasChanged(name: string, values: ReadonlyMap<string, unknown>): boolean {
    return this.base.has(name) && this.base.get(name) !== getDigest(values.get(name))
  }

  #keepShown(names: readonly string[], form: Row): string[] {
    const shown = filterShown(names, form)
    for (const name of names) if (!shown.includes(name)) this.base.delete(name)
    return shown
  }
}

function filterShown(names: readonly string[], form: Row): string[] {
  const revision = readRevision(form[REVISION_PARAM])
  return names.filter((name) => revision.get(name)?.isStored)
}
