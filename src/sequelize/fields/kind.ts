/** What makes a field more than its type: slugs, HTML and files each add their own rules through this. */
import type { Parsed } from '../../field/value-type.js'
import type { TableName } from '../host/types.js'
import type { ModelField } from './model-field.js'
import type { ModelFields } from './registry.js'

export interface Kind {
  readonly name: 'slug' | 'html' | 'file'
  /** The options that its function takes beside those of every field. They stay in `field.options`. */
  readonly options: readonly string[]
  /** Rewrites or refuses text on every write path. It runs several times, so it must leave its own result alone. */
  parse?(text: string): Parsed
  /** SQL for "the bare name equals this text" along a chain of languages, in place of comparing the shown value. */
  lookup?(
    field: ModelField,
    text: string,
    chain: readonly string[],
    table: TableName,
    alias: string | undefined,
  ): string
  /** Runs once, when the model has all its fields. A wrong option is refused here. */
  install?(field: ModelField, fields: ModelFields): void
}
