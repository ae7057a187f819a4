/** What a query selects for some attributes, and how a loaded record becomes a row of the store. */
import { toText, type Value } from '../../content/change.js'
import { getTextDigest } from '../../content/digest.js'
import type { ContentRow, ContentValue, ReadQuery, Status } from '../../content/store.js'
import { UsageError } from '../../field/errors.js'
import { groupBy } from '../../field/group-by.js'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import type { ModelField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'
import type { Instance } from '../host/types.js'
import { FieldSql } from '../sql/field-sql.js'
import { readSourceEntry, Sources } from '../tracking/sources.js'
import { hasAnyLanguage, hasStatus } from './status.js'

export interface Attribute {
  name: string
  field: ModelField
  language: string
}

const HISTORY_ENTRIES = ['source', 'replaced', 'replacedSource'] as const

/** By three digits, which say whether a value is present, outdated and unreviewed. */
const STATUSES: Record<string, readonly Status[]> = {
  '100': [],
  '110': ['outdated'],
  '101': ['unreviewed'],
  '111': ['outdated', 'unreviewed'],
}

export class RowSelection {
  /** The attributes whose values are loaded: those that were asked for, and their sources. */
  readonly loaded: readonly Attribute[]
  readonly #wanted: readonly Attribute[]
  readonly #withStatus: readonly [ModelField, Attribute[]][]
  readonly #withHistory: readonly Attribute[]

  constructor(
    private readonly fields: ModelFields,
    { attributes, statuses = [], withHistory }: Pick<ReadQuery, 'attributes' | 'statuses' | 'withHistory'>,
  ) {
    const resolve = (names: readonly string[]): Attribute[] =>
      [...new Set(names)].map((name) => {
        const { field, language } = fields.find(name) ?? {}
        if (!field || !language)
          throw new UsageError(`${fields.model.name}.${name}`, 'is no language of a field.')
        return { name, field, language }
      })
    this.#wanted = resolve(attributes)
    this.loaded = resolve([...attributes, ...this.#wanted.flatMap(({ field }) => findSource(field) ?? [])])
    this.#withStatus = [...groupBy(resolve([...attributes, ...statuses]), ({ field }) => field)]
    this.#withHistory = this.#wanted.filter(
      ({ field, language }) => withHistory && field.tracksChanges && language !== field.primary,
    )
  }

  /** SQL for everything that the state of the values depends on. */
  listStateSql(alias: string | undefined): string[] {
    return [
      ...this.loaded.map(({ field, language }) => field.storage.value(language, alias)),
      ...this.#withStatus.flatMap(([, attributes]) => attributes.map((each) => this.#statusSql(each, alias))),
    ]
  }

  /** SQL for each text that is read beside the values. */
  listHistorySql(alias: string | undefined): string[] {
    return this.#withHistory.flatMap(({ field, language }) =>
      HISTORY_ENTRIES.map((entry) => new Sources(field).entry(language, alias, entry)),
    )
  }

  /** The items of a select list that `toRow` needs beside the loaded attributes. */
  get expressions(): [FieldSql, string][] {
    const { fields } = this
    const { dialect } = fields
    const statuses = this.#withStatus.map(([field, attributes], at): [FieldSql, string] => [
      new FieldSql(fields, (alias) =>
        dialect.joined([
          dialect.textIf(hasAnyLanguage(field, alias), '1', '0'),
          ...attributes.map((each) => this.#statusSql(each, alias)),
        ]),
      ),
      `tf_status_${at}`,
    ])
    const history = this.#withHistory.flatMap(({ field, language }, at) =>
      HISTORY_ENTRIES.map((entry): [FieldSql, string] => [
        new FieldSql(fields, (alias) => new Sources(field).entry(language, alias, entry)),
        `tf_${entry}_${at}`,
      ]),
    )
    return [...statuses, ...history]
  }

  /** Takes the results of `expressions` out of the record, since the app's code may get to see it. */
  toRow(id: string, { dataValues }: Instance): ContentRow {
    const statuses: ContentRow['statuses'] = {}
    for (const [at, [, attributes]] of this.#withStatus.entries()) {
      const digits = String(take(dataValues, `tf_status_${at}`))
      for (const [index, { name }] of attributes.entries()) {
        const own = digits.slice(1 + 3 * index, 4 + 3 * index)
        statuses[name] = STATUSES[own] ?? [digits.startsWith('1') ? 'missing' : 'empty']
      }
    }

    const digests = new Map<string | undefined, string>()
    const getDigest = (name: string | undefined): string => {
      const digest =
        digests.get(name) ?? getTextDigest(name === undefined ? '' : String(dataValues[name] ?? ''))
      digests.set(name, digest)
      return digest
    }
    const values: ContentRow['values'] = {}
    for (const { name, field } of this.#wanted) {
      // A scope may leave an attribute out, and it must not then pass for missing.
      if (dataValues[name] === undefined) continue
      const state = {
        value: getDigest(name),
        source: getDigest(findSource(field)),
        isOutdated: statuses[name]?.includes('outdated') ?? false,
        isUnreviewed: statuses[name]?.includes('unreviewed') ?? false,
      }
      values[name] = { value: toValue(dataValues[name]), state }
    }
    for (const [at, { name }] of this.#withHistory.entries()) addHistory(values[name], dataValues, at)
    return { id, values, statuses }
  }

  #statusSql({ field, language }: Attribute, alias: string | undefined): string {
    const { dialect } = this.fields
    const tests = [
      dialect.anyPresent([field.storage.value(language, alias)]),
      hasStatus(field, 'outdated', [language], alias),
      hasStatus(field, 'unreviewed', [language], alias),
    ]
    return dialect.joined(tests.map((test) => dialect.textIf(test, '1', '0')))
  }
}

export function toValue(stored: unknown): Value {
  return isMissing(stored) ? null : typeof stored === 'boolean' ? stored : String(stored)
}

function findSource(field: ModelField): string | undefined {
  return field.isProse ? field.attribute(field.primary) : undefined
}

function take(values: Row, name: string): unknown {
  const value = values[name]
  delete values[name]
  return value
}

function addHistory(value: ContentValue | undefined, values: Row, at: number): void {
  const [source, replaced, replacedSource] = HISTORY_ENTRIES.map((entry) => take(values, `tf_${entry}_${at}`))
  if (!value) return
  value.previousSource = readSourceEntry(source)
  if (!isMissing(replaced))
    value.replaced = { text: toText(replaced), source: readSourceEntry(replacedSource) }
}
