import type { LanguageContext } from '../../field/field.js'
import type { Parsed } from '../../field/value-type.js'
import type { TableName } from '../host/types.js'

/** What makes a field more than its type. Slugs, HTML, files and publishing each add their own rules through this. */
export interface Kind<Field> {
  readonly name: 'slug' | 'html' | 'file' | 'publishing'
  /** The options that its function takes beside those of every field. They stay in `field.options`. */
  readonly options: readonly string[]
  /** Rewrites or refuses text on every write. It runs several times, so it must not change its own result. */
  parse?(text: string): Parsed
  /** SQL for "the name equals one of these texts", in place of a plain comparison. `chain` has the languages read. */
  lookup?(
    field: Field,
    texts: readonly string[],
    chain: readonly string[],
    table: TableName,
    alias: string | undefined,
    context: LanguageContext | undefined,
  ): string
  /** Runs once, when the model has all its fields. It refuses wrong options. */
  install?(field: Field): void
}
