/** Which slugs a write needs. Whether they are free is another matter. */
import { Utils } from 'sequelize'
import { UsageError } from '../../../field/errors.js'
import { isMissing } from '../../../field/missing.js'
import type { Row } from '../../../field/row.js'
import { withScope } from '../../../language/active.js'
import type { ModelField } from '../../fields/model-field.js'
import type { ModelFields } from '../../fields/registry.js'
import { asRecord } from '../../host/access.js'
import type { CallOptions, Instance, ModelClass } from '../../host/types.js'
import { expandNames } from '../../model/call-options.js'
import { pickConnectionOptions, readStored, toComparable } from '../../model/stored-rows.js'
import { listNames, type TranslatedSlugOptions } from './options.js'
import { pathSafe, readNumber, shortened, slugify, withTime } from './text.js'

/** One record's part in a statement. */
export interface Write {
  /** The record as it will be. */
  now: Instance
  /** The record as it is stored, unless it is new. */
  before?: Instance | undefined
  /** The attributes that the statement sets. */
  written: ReadonlySet<string>
}

export interface SlugRequest {
  write: Write
  language: string
  /** The slug to use if it is free, or null to remove the one that is there. */
  proposal: string | null
  /** A slug that the record has or brings, which looks as if it was made, but may have been chosen. It then stays. */
  doubtful?: { slug: string; number: number }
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

  /** Records as the table has them, whatever the model's scopes and hooks would make of the query. */
  stored(options: CallOptions): Promise<Instance[]> {
    const { where, attributes } = options
    const order = this.model.primaryKeyAttributes
    return readStored(this.model, { ...pickConnectionOptions(options), where, attributes, order })
  }

  /** The values that make up the scope in which a write's slugs are unique. */
  getScope({ now }: Write): Row {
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

  /** Fills a new record's missing slugs with their stems. */
  draft(record: Instance): void {
    for (const language of this.field.languages) {
      record.dataValues[this.field.attribute(language)] ??= this.#makeStem(record, language)
    }
  }

  /** Undefined leaves the slug as the statement has it. */
  #proposeSlug(
    { now, before, written }: Write,
    language: string,
  ): Partial<Pick<SlugRequest, 'proposal' | 'doubtful'>> | undefined {
    const { immutable, editable, time } = this.options
    const attribute = this.field.attribute(language)
    const slug = now.dataValues[attribute] as string | null | undefined
    const stem = this.#makeStem(now, language)
    const fresh = stem !== undefined && time ? withTime(stem) : stem

    if (isMissing(slug)) return { proposal: fresh }
    if (!before) {
      // A copy of a record brings slugs that were made, not chosen.
      const number = readNumber(slug, stem, time)
      if (number === undefined) return undefined
      return { proposal: fresh, ...(number > 0 && { doubtful: { slug, number } }) }
    }
    if (written.has(attribute) && slug !== before.dataValues[attribute]) return undefined

    const previous = this.#makeStem(before, language)
    const number = editable ? readNumber(slug, previous, time) : 0
    if (!immutable && stem !== previous && number !== undefined)
      return { proposal: fresh ?? null, ...(number > 0 && { doubtful: { slug, number } }) }
    return !this.shareScope(now, before) && !immutable ? { proposal: slug } : undefined
  }

  /** A language without a source text of its own gets no slug, and so falls back like any other field. */
  #makeStem(record: Instance, language: string): string | undefined {
    const text = withScope({ language, fallback: false, drafts: true }, () =>
      this.#readSource(record, language),
    )
    if (text.trim() === '') return undefined
    const stem = shortened(pathSafe((this.options.slugify ?? slugify)(text, language)))
    return stem || slugify(this.fields.model.name) || 'record'
  }

  #readSource(record: Instance, language: string): string {
    const { from } = this.options
    if (typeof from === 'function') return String(from(asRecord(record), language) ?? '')
    const parts = listNames(from).map((name) => {
      const field = this.fields.bare(name)
      const value = field ? field.shownValue(record.dataValues) : record.get(name)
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
