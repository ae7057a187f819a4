/** Which values of one record an admin may read and write: those that its pages show, and its form takes. */
import type { Row } from '../../field/row.js'
import type { Instance } from '../../sequelize/api.js'
import { getActionSettings, hasAppCode } from '../compat/actions.js'
import { groupParams } from '../compat/params.js'
import type { TranslatedResource } from '../context.js'
import { toValues, TranslatedRecord } from '../record.js'
import { type Caller, populate, tryAction } from '../run-action.js'
import { hasLanguageRules, listLockedAttributes } from './languages.js'
import { listAttributesOn, type Page } from './pages.js'

type RecordPage = Exclude<Page, 'list'>

export interface Rights {
  readable: ReadonlySet<string>
  /** Empty unless it was asked for. */
  writable: readonly string[]
}

export class RecordAccess {
  readonly #onPage: Record<Page, readonly string[]>
  /** The form's inputs that are not disabled. */
  readonly #inputs: readonly string[]
  readonly #onAnyPage: ReadonlySet<string>

  constructor(
    private readonly resource: TranslatedResource,
    private readonly caller: Caller,
  ) {
    const listOn = (page: Page): string[] => listAttributesOn(resource, page, caller.context)
    this.#onPage = { list: listOn('list'), show: listOn('show'), edit: listOn('edit') }
    this.#inputs = this.#onPage.edit.filter(
      (name) => !resource.decorate().getPropertyByKey(name)?.isDisabled(),
    )
    this.#onAnyPage = new Set(Object.values(this.#onPage).flat())
  }

  /** The attributes that the app's options put on some page. A single record may show fewer. */
  get attributes(): ReadonlySet<string> {
    return this.#onAnyPage
  }

  /** Whether `getRights` runs code of the app's, which needs the whole record. */
  needsRecords(wanted: readonly string[], forWriting: boolean): boolean {
    if (forWriting && (this.#dependsOnRecord('edit') || hasLanguageRules(this.resource))) return true
    const isUnlisted = wanted.some((name) => this.#onAnyPage.has(name) && !this.#onPage.list.includes(name))
    return isUnlisted && (this.#dependsOnRecord('show') || this.#dependsOnRecord('edit'))
  }

  /** What the list does not show of a record has to be on its show page or its form. */
  async getRights(record: Instance, wanted: readonly string[], forWriting: boolean): Promise<Rights> {
    if (!this.needsRecords(wanted, forWriting))
      return { readable: this.#onAnyPage, writable: forWriting ? this.#inputs : [] }

    const onForm = forWriting ? await this.#listShown('edit', record) : []
    const readable = new Set([...this.#onPage.list, ...onForm])
    for (const page of forWriting ? (['show'] as const) : (['show', 'edit'] as const)) {
      if (!wanted.some((name) => !readable.has(name) && this.#onPage[page].includes(name))) continue
      for (const name of await this.#listShown(page, record)) readable.add(name)
    }
    if (!forWriting) return { readable, writable: [] }
    const { currentAdmin } = this.caller.context
    const locked = await listLockedAttributes(this.resource, currentAdmin, groupParams(toValues(record)))
    return {
      readable,
      writable: this.#inputs.filter((name) => onForm.includes(name) && !locked.includes(name)),
    }
  }

  #dependsOnRecord(page: RecordPage): boolean {
    const action = this.resource.decorate().actions[page]
    return hasAppCode(action) || typeof getActionSettings(action).isAccessible === 'function'
  }

  /** Those of a page's attributes that it shows of one record as they are stored. None if it does not open. */
  async #listShown(page: RecordPage, instance: Instance): Promise<readonly string[]> {
    const { resource, caller } = this
    const names = this.#onPage[page]
    if (names.length === 0 || !this.#dependsOnRecord(page)) return names

    const record = await populate(new TranslatedRecord(instance, resource))
    const shown: Row | undefined = (await tryAction(resource, page, caller, { record }))?.record?.params
    const isIntact = (name = ''): boolean => shown !== undefined && shown[name] === record.params[name]
    return names.filter((name) => isIntact(name) && isIntact(resource.fields.find(name)?.field.name))
  }
}
