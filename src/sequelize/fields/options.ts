/** The second argument of `translated()`. */
import type { Model, ModelAttributeColumnOptions } from 'sequelize'

import type { FieldOptions } from '../../field/options.js'
import type { StorageName } from '../storage/index.js'
import type { Kind } from './kind.js'

export const INDEX_KINDS = ['order', 'search'] as const

export type IndexKind = (typeof INDEX_KINDS)[number]

/** The kinds of index for all languages, or each kind with its own languages. */
export type IndexOption =
  IndexKind | readonly IndexKind[] | Partial<Record<IndexKind, true | readonly string[]>>

export interface TranslatedOptions<Value = unknown> extends FieldOptions {
  /** Where the values live. Default: the connection's, else `'columns'`. */
  storage?: StorageName
  /** Indexes for the admin's order and search: `['order', 'search']`, or by language: `{ order: ['de'] }`. */
  index?: IndexOption
  /** Numbers inside the text sort by value, so that 'Part 2' comes before 'Part 10'. */
  numeric?: boolean
  /** A translation becomes outdated when the primary language's value changes. It needs one more column. */
  trackChanges?: boolean
  /** Overrides of the attribute for single languages, such as `{ es: { allowNull: true } }`. */
  perLanguage?: Readonly<Record<string, Partial<ModelAttributeColumnOptions> & { label?: string }>>
  /** Reads the bare name, given the value that would be shown. */
  get?(this: Model, shown: Value | null): unknown
  /** Writes the bare name, in place of the default, which is to write the active language. */
  set?(this: Model, value: Value | null): void
}

/** What `translated()` was given. */
export interface Declaration<Field> {
  attribute: Partial<ModelAttributeColumnOptions>
  options: TranslatedOptions
  kind?: Kind<Field> | undefined
}
