import { Resource } from '@adminjs/sequelize'
import type {
  ActionContext,
  AdminJS,
  BaseProperty,
  BaseRecord,
  Filter,
  ParamsType,
  ResourceDecorator,
  ResourceOptions,
} from 'adminjs'
import { Op } from 'sequelize'
import { languagesAmong } from '../field/field.js'
import type { Row } from '../field/row.js'
import { parseValue } from '../field/value-type.js'
import {
  type AnyModel,
  attributeType,
  type CallOptions,
  getFields,
  type Instance,
  type ModelClass,
  type ModelFields,
  omitCopiedFlags,
  selectAlso,
  selectStatuses,
  withinScope,
} from '../sequelize/api.js'
import { replaceResource } from './compat/decoration.js'
import type { TranslatedResource } from './context.js'
import { STATUS_PARAMS } from './contract.js'
import { findContext, getState } from './state.js'
import { isFormSave, findSubmission } from './merge/merge-form.js'
import { loadSaved, waitWhileBusy } from './form/load.js'
import { writePlainly } from './form/plain-write.js'
import { createFromForm, updateFromForm } from './form/save.js'
import { buildWhere } from './list/filter.js'
import { type PageRequest, toPageOptions } from './list/page.js'
import { findReplacedQuery } from './access/through-list.js'
import type { TranslatedResourceOptions } from './plugin-options.js'
import { toValues, TranslatedRecord } from './record.js'

/** Gives a resource its decorator, by calling `assign` with the final options, and prepares its actions. */
type Decorate = (
  resource: TranslatedResource,
  admin: AdminJS,
  options: ResourceOptions,
  assign: (options: ResourceOptions) => void,
) => void

// The adapter's types ask for the base class itself.
type AdapterModel = ConstructorParameters<typeof Resource>[0]

/** The adapter's resource, with queries that know both kinds of name and saves that write only changes. */
export class TranslatedModelResource extends Resource implements TranslatedResource {
  #properties: { of: object; list: BaseProperty[] } | undefined
  /** What the decorator was made from. The model gets new attributes when its languages change. */
  #decoration: { admin: AdminJS; options: ResourceOptions; attributes: object } | undefined

  constructor(
    readonly model: ModelClass,
    readonly pluginOptions: TranslatedResourceOptions,
    private readonly decorateWith: Decorate,
  ) {
    super(model as unknown as AdapterModel)
  }

  get fields(): ModelFields {
    const fields = getFields(this.model)
    if (!fields) throw new Error(`${this.model.name} was defined again without its translated fields.`)
    return fields
  }

  get publicModel(): AnyModel {
    return this.model as unknown as AnyModel
  }

  get languages(): string[] {
    return languagesAmong(this.fields.all)
  }

  /** AdminJS calls this with the app's options merged over those of every feature. */
  override assignDecorator(admin: AdminJS, options: ResourceOptions = {}): void {
    // A resource holds one decorator, so each further use of the same entry gets a resource of its own.
    if (this.#decoration && !admin.resources.includes(this)) {
      const another = new TranslatedModelResource(this.model, this.pluginOptions, this.decorateWith)
      replaceResource(admin, this, another)
      return another.assignDecorator(admin, options)
    }
    this.#decorate(admin, options)
  }

  override decorate(): ResourceDecorator {
    const made = this.#decoration
    if (made && made.attributes !== this.fields.model.rawAttributes) this.#decorate(made.admin, made.options)
    return super.decorate()
  }

  #decorate(admin: AdminJS, options: ResourceOptions): void {
    this.#decoration = { admin, options, attributes: this.fields.model.rawAttributes }
    this.decorateWith(this, admin, options, (final) => super.assignDecorator(admin, final))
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

  override async count(filter: Filter, given?: ActionContext): Promise<number> {
    const context = findContext(given)
    const state = getState(context)
    const { total } = state
    if (total?.filter !== filter || !total) return this.#count(buildWhere(this, filter, context))
    state.total = undefined
    return total.count
  }

  override async find(filter: Filter, page: PageRequest, given?: ActionContext): Promise<BaseRecord[]> {
    const context = findContext(given)
    const replaced = findReplacedQuery(this, filter, given)
    const where = buildWhere(this, filter, context)
    const found = replaced
      ? replaced(where)
      : this.#findAll({ ...toPageOptions(this, page), where }).then((all) => this.#toRecords(all))
    // A list asks for its total next. On a large table that takes as long as the page, so both run at once.
    if (context && (replaced || given?.action?.name === 'list')) {
      const count = replaced ? Promise.resolve(0) : this.#count(where)
      count.catch(() => 'reported to whoever asks for the total')
      getState(context).total = { filter, count }
    }
    return found
  }

  override async findOne(id: unknown): Promise<BaseRecord | null> {
    const [record] = await this.findMany([id])
    return record ?? null
  }

  override async findMany(ids: readonly unknown[]): Promise<BaseRecord[]> {
    return this.#toRecords(await this.load(ids))
  }

  /** An id that the key's type cannot hold finds nothing, where the database would throw. */
  async load(
    ids: readonly unknown[],
    { expressions, ...options }: Parameters<TranslatedResource['load']>[1] = {},
  ): Promise<Instance[]> {
    const key = this.primaryKey()
    const type = attributeType(this.fields, key)
    const possible = ids.flatMap((id) => parseValue(type, id).value ?? [])
    if (possible.length === 0) return []
    return this.#findAll(
      { ...options, where: withinScope(this.model, { [key]: { [Op.in]: possible } }) },
      expressions,
    )
  }

  /** Each record also says which of its translations are outdated or unreviewed. */
  #findAll(options: CallOptions, expressions: unknown[] = []): Promise<Instance[]> {
    const selected = [...expressions, ...selectStatuses(this.fields, STATUS_PARAMS)]
    return this.model.findAll({
      ...waitWhileBusy(this),
      ...options,
      drafts: true,
      ...selectAlso(this.model, selected),
    })
  }

  #count(where: object): Promise<number> {
    return this.model.count({ ...waitWhileBusy(this), where, drafts: true })
  }

  #toRecords(instances: Instance[]): BaseRecord[] {
    return instances.map((instance) => new TranslatedRecord(instance, this))
  }

  override async create(posted: ParamsType, given?: ActionContext): Promise<ParamsType> {
    const params = omitCopiedFlags(this.fields, posted)
    const context = findContext(given)
    const submission = findSubmission(context, this)
    if (!isFormSave(submission, params))
      return writePlainly(this, undefined, params, context, (values) => super.create(values))
    const saved = await createFromForm(this, submission, params, context)
    submission.noteSaved(saved)
    return saved
  }

  override async update(id: string, params: ParamsType, given?: ActionContext): Promise<ParamsType> {
    const context = findContext(given)
    const submission = findSubmission(context, this, id)
    const saved = isFormSave(submission, params)
      ? await updateFromForm(this, submission, params, context)
      : await writePlainly(this, id, params, context, (values) => this.#updateLikeAdapter(id, values))
    submission?.noteSaved(saved)
    return saved
  }

  /** The adapter's own update, but for reading the record back: that fails once it has left the model's scope. */
  #updateLikeAdapter(id: string, params: Row): Promise<ParamsType> {
    const adapter = Object.assign(new Resource(this.model as unknown as AdapterModel), {
      primaryKey: () => this.primaryKey(),
      findById: () => loadSaved(this, id).then((record) => ({ toJSON: () => toValues(record) })),
    })
    return adapter.update(id, params)
  }
}
