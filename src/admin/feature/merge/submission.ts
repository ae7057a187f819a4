/** What one request has posted: which values its editor changed, which the app's code set, and which conflict. */
import { isDeepStrictEqual } from 'node:util'

import { type BaseRecord, type BaseResource, paramConverter, type PropertyErrors } from 'adminjs'

import { isPlainObject, type Row } from '../../../field/row.js'
import { inputError } from './input-error.js'
import { copyValue, groupParams, replaceParams, toPosted } from './params.js'
import { getDigest, type Revision } from './revision.js'

export interface Change {
  /** As it was typed or set, without AdminJS's conversion to the property's type. */
  value: unknown
  /** Whether the editor changed this input. Otherwise the app's code set the value, and it cannot conflict. */
  isEdited: boolean
  /** Whether the value is exactly what the editor posted. */
  isTyped: boolean
}

/** Opens the form again for a record with these values, and gives its revision. A refusal gives an empty one. */
type Reopen = (params: Row) => Promise<Revision>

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

  /** The payload for the app's hooks: the form as if it had been opened a moment ago, with the editor's changes. */
  async merge(): Promise<Row> {
    const current = this.record?.params ?? {}
    const stale = [...this.base.keys()].filter((name) => this.#hasChanged(name, this.stored))
    const shown = await this.#keepShown(stale, current)
    const replaced = new Set(shown.filter((name) => this.untouched.has(name)))
    const merged = replaceParams(this.posted, replaced, replaced.size > 0 ? toPosted(current) : {})
    this.#merged = groupParams(merged)
    return copyValue(merged)
  }

  receive(payload: Row): void {
    this.#received = { ...payload }
  }

  /** Whether neither the editor nor the app's code has changed a value. */
  isUnchanged(name: string, value: unknown): boolean {
    return this.untouched.has(name) && isDeepStrictEqual(value, this.#merged.get(name))
  }

  /** What is to be written of the params that reach the resource, by attribute. */
  listChanges(params: Row): Map<string, Change> {
    const changes = new Map<string, Change>()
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

  /** An error for each value that the editor and a colleague have changed in different ways. */
  async findConflicts(changes: ReadonlyMap<string, Change>, current: Row): Promise<PropertyErrors> {
    const values = groupParams(current)
    const contested = [...changes]
      .filter(([name, { isEdited }]) => isEdited && this.#hasChanged(name, values))
      .filter(([name, { value }]) => getDigest(value) !== getDigest(values.get(name)))
      .map(([name]) => name)

    const errors: PropertyErrors = {}
    for (const name of await this.#keepShown(contested, current)) {
      errors[name] = inputError(name, { code: 'conflict' }, { theirs: values.get(name) ?? null })
      // The editor is shown the other version, so saving again replaces it on purpose.
      this.revision.set(name, { digest: getDigest(values.get(name)), isStored: true })
    }
    return errors
  }

  /** Those of these attributes that the form shows as they are stored. Only the app's own action can tell. */
  async listShown(names: readonly string[], current: Row): Promise<string[]> {
    if (names.length === 0) return []
    const revision = await this.reopen(current)
    return names.filter((name) => revision.get(name)?.isStored)
  }

  /** Keeps `stored` up to date with a write. `params` are its result. */
  noteSaved(params: Row): void {
    this.stored = new Map([...this.stored, ...groupParams(params)])
  }

  #hasChanged(name: string, values: ReadonlyMap<string, unknown>): boolean {
    return this.base.has(name) && this.base.get(name) !== getDigest(values.get(name))
  }

  async #keepShown(names: readonly string[], current: Row): Promise<string[]> {
    const shown = await this.listShown(names, current)
    for (const name of names) if (!shown.includes(name)) this.base.delete(name)
    return shown
  }
}
