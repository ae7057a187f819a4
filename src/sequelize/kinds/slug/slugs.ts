/** Which slugs a write needs. Whether they are free is another matter. */
import { Utils } from 'sequelize'
import { UsageError } from '../../../field/errors.js'
import { groupBy } from '../../../field/group-by.js'
import { isMissing } from '../../../field/missing.js'
import type { Row } from '../../../field/row.js'
import { withScope } from '../../../language/active.js'
import type { ModelField } from '../../fields/model-field.js'
import type { ModelFields } from '../../fields/registry.js'
import { asRecord } from '../../host/access.js'
import type { CallOptions, Instance, ModelClass } from '../../host/types.js'
import { omitBareNames } from '../../model/bare-name.js'
import { expandNames } from '../../model/call-options.js'
import { pickConnectionOptions, readStored, toAttributeNames, toComparable } from '../../model/stored-rows.js'
import { toEntry } from './copies.js'
import { listNames, type TranslatedSlugOptions } from './options.js'
import { isMadeFrom, isTimed, pathSafe, shortened, slugify, withTime } from './text.js'

/** One record's part in a statement. */
export interface Write {
  /** The record as it will be. */
  now: Instance
  /** The record as it is stored, unless it is new. */
  before?: Instance | undefined
  /** The attributes that the statement sets. */
  written: ReadonlySet<string>
  /** For a new record: the slugs that the call has copied from other records, as `toEntry` writes them. */
  copied?: ReadonlySet<string>
  /** For a new record: whether the statement ignores or updates a row that has its slug. */
  mayMeetRow?: boolean
}

export interface SlugRequest {
  write: Write
  language: string
  /** The slug to use if it is free, or null to remove the one that is there. */
  proposal: string | null
  /** A slug that a copy brings along. It stays if it is free. */
  copied?: string
}

export class Slugs {
  readonly scope: string[]

  constructor(
    readonly field: ModelField,
    readonly fields: ModelFields,
    readonly options: TranslatedSlugOptions,
    /** The model as it was called, which may have a schema of its own. */
    readonly model: ModelClass = fields.model,
  ) {
    this.scope = listNames(options.scope)
  }

  /** The attributes that slugs depend on, themselves included. Of a function that cannot be known. */
  get inputs(): string[] | undefined {
    const { from } = this.options
    if (typeof from === 'function') return undefined
    const names = [...listNames(from), ...this.scope, this.field.name]
    if (names.some((name) => this.fields.model._virtualAttributes.has(name))) return undefined
    return expandNames(this.fields, names)
  }

  /** Whether a source runs code of the app's, which may read any attribute. */
  get #runsAppCode(): boolean {
    const { from } = this.options
    const { prototype, _virtualAttributes: virtual } = this.fields.model
    const isComputed = (name: string): boolean =>
      !this.fields.find(name) && (virtual.has(name) || name in prototype._customGetters)
    return typeof from === 'function' || listNames(from).some(isComputed)
  }

  /** What has to be read of a stored record. Undefined stands for all of it. */
  get selection(): string[] | undefined {
    const { inputs, fields, field } = this
    if (!inputs || this.#runsAppCode) return undefined
    const flags = (field.keepsHistory && field.publishing?.attributes) || []
    return [
      ...new Set([
        ...fields.model.primaryKeyAttributes,
        ...inputs.filter((name) => !fields.bare(name)),
        ...flags,
      ]),
    ]
  }

  /** Records as the table has them, whatever the model's scopes and hooks would make of the query. */
  stored(options: CallOptions, query: CallOptions): Promise<Instance[]> {
    return readStored(this.model, { ...pickConnectionOptions(options), ...query })
  }

  /** Text that tells a stored record from the others. */
  identify({ dataValues }: Instance): string {
    return this.model.primaryKeyAttributes.map((name) => toComparable(dataValues[name])).join('\0')
  }

  /** A record with these values, which is never saved. */
  standIn(values: Row): Instance {
    return this.model.build(omitBareNames(this.fields, values), { raw: true, isNewRecord: false })
  }

  /** A statement sets `values` on a stored record, and `given` is what the caller knows of it besides. */
  changeTo(before: Instance, values: Row, given: Row = {}): Write {
    const written = toAttributeNames(this.model, values)
    const virtual = Object.entries(given).filter(([name]) => !(name in this.model.tableAttributes))
    const dataValues = { ...Object.fromEntries(virtual), ...before.dataValues, ...written }
    // Building a record is slow, and only the app's code needs a whole one.
    const now: Instance = this.#runsAppCode
      ? this.standIn(dataValues)
      : Object.create(before, { dataValues: { value: dataValues } })
    return { now, before, written: new Set(Object.keys(written)) }
  }

  /** The slug that a write itself gives a record, if that is a new one. */
  getBrought({ now, before }: Write, language: string): string | undefined {
    const attribute = this.field.attribute(language)
    const slug = now.dataValues[attribute]
    return typeof slug === 'string' && slug !== before?.dataValues[attribute] ? slug : undefined
  }

  /** Whether a stored record's slug goes into its history when it is replaced. */
  remembers({ dataValues }: Instance, language: string): boolean {
    return this.field.keepsHistory && this.field.isVisible(dataValues, language, undefined)
  }

  groupByScope(writes: readonly Write[]): { scope: Row; group: Write[] }[] {
    const groups = groupBy(writes, (write) => JSON.stringify(this.#getScope(write)))
    return [...groups.values()].flatMap((group) =>
      group[0] ? { scope: this.#getScope(group[0]), group } : [],
    )
  }

  /** The values that make up the scope in which a write's slugs are unique. */
  #getScope({ now }: Write): Row {
    const { scope, fields, field } = this
    const unknown = scope.find(
      (name) => !Object.hasOwn(fields.model.tableAttributes, name) || fields.bare(name),
    )
    if (unknown)
      throw new UsageError(field.place, `"scope" names "${unknown}", which is no untranslated attribute.`)
    return Object.fromEntries(scope.map((name) => [name, now.dataValues[name] ?? null]))
  }

  shareScope(one: Instance, other: Instance): boolean {
    return this.scope.every(
      (name) => toComparable(one.dataValues[name]) === toComparable(other.dataValues[name]),
    )
  }

  listNeeds(write: Write): SlugRequest[] {
    return this.field.languages.flatMap((language) => {
      const need = this.#proposeSlug(write, language)
      return need?.proposal === undefined ? [] : [{ ...need, write, language, proposal: need.proposal }]
    })
  }

  /** Lends a new record the stems of its missing slugs. If they stayed, they would pass for the caller's. */
  async withDrafts<Result>(record: Instance, run: () => Promise<Result>): Promise<Result> {
    const drafts = this.field.languages.flatMap((language) => {
      const name = this.field.attribute(language)
      const given = record.dataValues[name]
      const stem = isMissing(given) ? this.#makeStem(this.#readSource(record, language), language) : undefined
      return stem === undefined ? [] : [{ name, given, stem }]
    })
    for (const { name, stem } of drafts) record.dataValues[name] = stem
    try {
      return await run()
    } finally {
      for (const { name, given, stem } of drafts)
        if (record.dataValues[name] === stem) record.dataValues[name] = given
    }
  }

  /** Undefined leaves the slug as the statement has it. */
  #proposeSlug(
    { now, before, written, copied }: Write,
    language: string,
  ): Partial<Pick<SlugRequest, 'proposal' | 'copied'>> | undefined {
    const { immutable, editable, time } = this.options
    const attribute = this.field.attribute(language)
    const slug = now.dataValues[attribute] as string | null | undefined
    const text = this.#readSource(now, language)
    const formerText = before && !isMissing(slug) ? this.#readSource(before, language) : undefined
    if (before && text === formerText && this.shareScope(now, before)) return undefined
    const stem = this.#makeStem(text, language)
    const fresh = stem !== undefined && time ? withTime(stem) : stem

    if (isMissing(slug)) return { proposal: fresh }
    if (!before) {
      const isCopy = copied?.has(toEntry(attribute, slug)) && isMadeFrom(slug, stem, time)
      return isCopy ? { proposal: fresh, copied: slug } : undefined
    }
    if (written.has(attribute) && slug !== before.dataValues[attribute]) return undefined

    const previous = this.#makeStem(formerText ?? '', language)
    // Nothing records who wrote a slug. One that the source alone does not explain may be an editor's, and stays.
    const follows = !editable || (time ? isTimed(slug, previous) : slug === previous)
    if (!immutable && stem !== previous && follows) return { proposal: fresh ?? null }
    return !this.shareScope(now, before) && !immutable ? { proposal: slug } : undefined
  }

  /** A language without a source text of its own gets no slug, and so falls back like any other field. */
  #makeStem(text: string, language: string): string | undefined {
    if (text.trim() === '') return undefined
    const stem = shortened(pathSafe((this.options.slugify ?? slugify)(text, language)))
    return stem || slugify(this.fields.model.name) || 'record'
  }

  #readSource(record: Instance, language: string): string {
    const { from } = this.options
    const context = { language, fallback: false, drafts: true }
    if (typeof from === 'function')
      return String(withScope(context, () => from(asRecord(record), language)) ?? '')
    const parts = listNames(from).map((name) => {
      const field = this.fields.bare(name)
      const value = field
        ? field.shownValue(record.dataValues, context)
        : withScope(context, () => record.get(name))
      if (!(value instanceof Utils.SequelizeMethod)) return { field, value }
      const source = field?.attribute(language) ?? name
      throw new UsageError(
        this.field.place,
        `cannot be made while SQL computes ${source}. Insert a plain value.`,
      )
    })
    const translated = parts.filter(({ field }) => field)
    const isOwn =
      translated.length > 0
        ? translated.some(({ value }) => !isMissing(value))
        : language === this.field.primary
    return isOwn
      ? parts.map(({ value }) => (value instanceof Date ? value.toISOString().slice(0, 10) : value)).join(' ')
      : ''
  }
}
