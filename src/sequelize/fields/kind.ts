import type { LanguageContext } from '../../field/field.js'
import type { Parsed } from '../../field/value-type.js'
import type { TableName } from '../host/types.js'

/** What the core may ask about a field of any kind. */
export interface Capabilities {
  /** A gap in it is work for a translator. */
  isWork: boolean
  /** Its text is in a human language. */
  isProse: boolean
  isHtml: boolean
  /** Its values are the flags that say which languages are published. */
  isPublishing: boolean
  /** Its values are the keys of files, which only an upload may write. */
  holdsFiles: boolean
  /** Its former values are kept in a column of their own. */
  keepsHistory: boolean
  /** A person may type its value on a form. */
  isEditable: boolean
  /** Values that differ only in case or accents are two values, whatever the table's collation. */
  isExact: boolean
  /** Its rules also hold for a statement that writes other values to each of many records. */
  savesTogether: boolean
}

/** Those of a field without a kind. */
export const PLAIN_CAPABILITIES: Readonly<Capabilities> = {
  isWork: true,
  isProse: true,
  isHtml: false,
  isPublishing: false,
  holdsFiles: false,
  keepsHistory: false,
  isEditable: true,
  isExact: false,
  savesTogether: true,
}

/** What makes a field more than its type. Slugs, HTML, files and publishing each add their own rules through this. */
export interface Kind<Field> {
  /** For messages and the admin's presets. Whatever else depends on the kind asks for a capability. */
  readonly name: 'slug' | 'html' | 'file' | 'publishing'
  /** Where it differs from a field without a kind. */
  readonly capabilities: Partial<Capabilities>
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
