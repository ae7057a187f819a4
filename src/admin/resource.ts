import { Resource } from '@adminjs/sequelize'
import type {
  ActionContext,
  AdminJS,
  BaseProperty,
  BaseRecord,
  CurrentAdmin,
  Filter,
  ParamsType,
  ResourceDecorator,
  ResourceOptions,
} from 'adminjs'
import { Op } from 'sequelize'

import { languagesAmong } from '../field/field.js'
import { parseValue } from '../field/value-type.js'
import { attributeType } from '../sequelize/fields/attribute-type.js'
import { getFields, type ModelFields } from '../sequelize/fields/registry.js'
import type { AnyModel, Instance, ModelClass } from '../sequelize/records.js'
import { withinScope } from '../sequelize/sql/model-scope.js'
import { outdatedAttributes } from '../workflow/status.js'
import { describeAction } from './actions/describe.js'
import { discardImportUploads, withExchange } from './actions/exchange.js'
import { suggestAction } from './actions/suggest.js'
import { standIn } from './actions/through-list.js'
import { withTranslateView } from './actions/translate.js'
import { runActionsInLanguage, serveReferences } from './call.js'
import { DESCRIBE_ACTION, OUTDATED_PARAM, SUGGEST_ACTION } from './feature/contract.js'
import { translateOptions } from './feature/options.js'
import { withFiles } from './kinds/file/options.js'
import { withPresets } from './kinds/presets.js'
import type { TranslatedResourceOptions } from './plugin-options.js'
import { conditionsOf } from './query/filter.js'
import { pageOf, type PageRequest } from './query/page.js'
import { recordOf } from './record.js'
import { createRecord, updateRecord } from './save/save.js'

/** The adapter's resource, with queries that know both kinds of name and saves that write only changes. */
export class TranslatedResource extends Resource {
  #properties: { of: object; list: BaseProperty[] } | undefined
  /** What the decorator was made from. The model gets new attributes when its languages change. */
  #decoration: { admin: AdminJS; options: ResourceOptions; attributes: object } | undefined
  readonly #totals = new WeakMap<Filter, Promise<number>>()

  constructor(
    readonly model: ModelClass,
    readonly pluginOptions: TranslatedResourceOptions,
  ) {
    // The adapter's types ask for the base class itself.
    super(model as unknown as ConstructorParameters<typeof Resource>[0])
  }

  get fields(): ModelFields {
    const fields = getFields(this.model)
    if (!fields) throw new Error(`${this.model.name} was defined again without its translated fields.`)
    return fields
  }

  /** The model as the plugin's public functions take it. */
  get publicModel(): AnyModel {
    return this.model as unknown as AnyModel
  }

  /** The languages of all its fields. */
  get languages(): string[] {
    return languagesAmong(this.fields.all)
  }

  /** Whether the app lets an admin write a language, in a stored record or in a new one. */
  async mayEdit(
    currentAdmin: CurrentAdmin | undefined,
    language: string,
    record: BaseRecord | undefined,
  ): Promise<boolean> {
    const { canEditLanguage } = this.pluginOptions
    return !canEditLanguage || Boolean(await canEditLanguage({ currentAdmin, language, record }))
  }

  async readOnlyLanguages(
    currentAdmin: CurrentAdmin | undefined,
    record: BaseRecord | undefined,
  ): Promise<string[]> {
    if (!this.pluginOptions.canEditLanguage) return []
    const { languages } = this
    const allowed = await Promise.all(
      languages.map((language) => this.mayEdit(currentAdmin, language, record)),
    )
    return languages.filter((_, at) => !allowed[at])
  }

  /** AdminJS calls this with the app's options merged over those of every feature. */
  override assignDecorator(admin: AdminJS, options: ResourceOptions = {}): void {
    const setup = { ...this.pluginOptions, admin, fields: this.fields.all, properties: this.properties() }
    const translated = translateOptions(
      withExchange(withTranslateView(withFiles(withPresets(options, setup.fields), this), this), this),
      setup,
    )
    const { canEditLanguage, suggest } = this.pluginOptions
    const isDescribed = canEditLanguage || setup.fields.some((field) => field.languagesCanChange)
    translated.actions = {
      ...translated.actions,
      ...(isDescribed && { [DESCRIBE_ACTION]: describeAction(this) }),
      ...(suggest && { [SUGGEST_ACTION]: suggestAction(this, suggest) }),
    }
    this.#decoration = { admin, options, attributes: this.model.rawAttributes }
    super.assignDecorator(admin, translated)
    runActionsInLanguage(this, [this])
    discardImportUploads(this)
    serveReferences(admin, (resource) => resource instanceof TranslatedResource)
  }

  override decorate(): ResourceDecorator {
    const made = this.#decoration
    if (made && made.attributes !== this.fields.model.rawAttributes)
      this.assignDecorator(made.admin, made.options)
    return super.decorate()
  }

  /** Remembered, because AdminJS asks for them whenever it needs a record's id. */
  override properties(): BaseProperty[] {
    const of = this.model.rawAttributes
    if (this.#properties?.of !== of) this.#properties = { of, list: super.properties() }
    return this.#properties.list
  }

  /** The adapter gives the column's name, where queries need the attribute's. */
  override primaryKey(): string {
    return this.model.primaryKeyAttributes[0] ?? 'id'
  }

  override async count(filter: Filter): Promise<number> {
    const started = this.#totals.get(filter)
    this.#totals.delete(filter)
    return started ?? this.model.count({ where: await conditionsOf(this, filter) })
  }

  override async find(filter: Filter, page: PageRequest, context?: ActionContext): Promise<BaseRecord[]> {
    const instead = standIn(this, filter, context)
    if (instead) {
      // Nobody reads that list's total.
      if (filter) this.#totals.set(filter, Promise.resolve(0))
      return instead
    }
    const where = await conditionsOf(this, filter)
    const found = this.model.findAll({ ...this.#withStatus(), ...pageOf(this, page), where })
    // A list asks for its total next. On a large table that takes as long as the page, so both run at once.
    if (filter && context?.action?.name === 'list') {
      const total = this.model.count({ where })
      total.catch(() => 'reported to whoever asks for the total')
      this.#totals.set(filter, total)
    }
    return (await found).map((instance) => recordOf(this, instance))
  }

  override async findOne(id: unknown): Promise<BaseRecord | null> {
    const [record] = await this.findMany([id])
    return record ?? null
  }

  override async findMany(ids: readonly unknown[]): Promise<BaseRecord[]> {
    const found = await this.load(ids)
    return found.map((instance) => recordOf(this, instance))
  }

  /** An id that the key's type cannot hold finds nothing, where the database would throw. */
  async load(ids: readonly unknown[], options: object = {}): Promise<Instance[]> {
    const key = this.primaryKey()
    const type = attributeType(this.fields, key)
    const possible = ids.flatMap((id) => parseValue(type, id).value ?? [])
    return possible.length > 0
      ? this.model.findAll({
          ...this.#withStatus(),
          ...options,
          where: withinScope(this.model, { [key]: { [Op.in]: possible } }),
        })
      : []
  }

  /** The options that have a query say which of a record's translations are outdated. */
  #withStatus(): object {
    const outdated = outdatedAttributes(this.fields)
    return outdated ? { attributes: { include: [[outdated, OUTDATED_PARAM]] } } : {}
  }

  override create(params: ParamsType): Promise<ParamsType> {
    return createRecord(this, params)
  }

  override update(id: string, params: ParamsType): Promise<ParamsType> {
    return updateRecord(this, id, params)
  }
}
