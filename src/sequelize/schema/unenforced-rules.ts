/** The unique rules of changing languages that a table has not been given yet. */
import { findOwnObjectName } from '../dialect/object-names.js'
import type { ModelFields } from '../fields/registry.js'
import type { CallOptions, ModelClass } from '../host/types.js'
import { isTranslated, listRuleObjects, type Rule, type RuleObject, toRowKey } from './rules.js'

export class UnenforcedRules {
  #languages: (readonly string[])[] = []
  /** The rules that have not been seen in the table since the languages last changed. */
  #unseen: RuleObject[] = []

  constructor(
    private readonly fields: ModelFields,
    /** The model as it was called, which may have a schema of its own. */
    private readonly model: ModelClass,
  ) {}

  /** Those that a write of these columns could break. The table is asked again only while it lacks one. */
  async list(
    columns: ReadonlySet<string>,
    { transaction, logging, searchPath }: CallOptions,
  ): Promise<Rule[]> {
    const { fields } = this
    const table = this.model.getTableName()
    const options = { transaction, logging, searchPath }
    if (fields.all.some((field, at) => field.languages !== this.#languages[at])) {
      await fields.dialect.identifyServer(options)
      this.#languages = fields.all.map((field) => field.languages)
      this.#unseen = listRuleObjects(fields, table).filter(({ rule }) => canBeChecked(rule))
    }
    const touched = this.#unseen.filter(({ rule }) =>
      rule.parts.some((part) => columns.has(toRowKey(fields, part))),
    )
    if (touched.length === 0) return []

    const objects = await fields.dialect.schemaObjects(table, options)
    const stored = new Set(objects.flatMap(({ name, isBroken }) => (isBroken ? [] : findOwnObjectName(name))))
    this.#unseen = this.#unseen.filter(({ name }) => !stored.has(name))
    return touched.filter(({ name }) => !stored.has(name)).map(({ rule }) => rule)
  }
}

/** Only the database can tell whether a new row meets a partial index's condition. */
function canBeChecked({ kind, parts, condition }: Rule): boolean {
  return (
    kind === 'unique' &&
    !condition &&
    parts.some((part) => isTranslated(part) && part.field.languagesCanChange)
  )
}
