/** A table's columns as the database describes them, and changes to them. Types and defaults are SQL. */

/** An index on one whole column and nothing else, which can be made again from these facts. */
export interface SimpleIndex {
  name: string
  unique: boolean
  isConstraint?: boolean | undefined
}

export interface ColumnShape {
  type: string
  collation?: string | undefined
  notNull?: boolean | undefined
  default?: string | undefined
  comment?: string | undefined
  indexes?: SimpleIndex[] | undefined
}

export interface TableColumn extends ColumnShape {
  name: string
  /** Unknown where a document has no type of its own, and no migration has left a note. */
  holds: 'values' | 'json' | 'hstore' | undefined
  /** An enumeration, where the type's name does not say so. */
  isChoice?: boolean
  /** Part of the primary key, or computed by the database. */
  isFixed: boolean
  /** Of a document that a migration made: the column that it replaced, as far as that is known. */
  origin?: Partial<ColumnShape> | undefined
}

/** Something in the schema that involves a column. */
export interface Dependent {
  name: string
  /** For messages: "index posts_title". */
  label: string
  definition: string
  /** Whether it would stop working if the column had another name. */
  breaksOnRename?: boolean
  index?: SimpleIndex | undefined
  /** Of a foreign key from this column alone: its REFERENCES clause. */
  reference?: string | undefined
}

export interface NewColumn extends ColumnShape {
  name: string
  /** SQL for its value in the existing rows. It may read columns that the same change drops. */
  fill?: string
  reference?: string | undefined
  /** Makes it a document, and is kept with the column. */
  origin?: Partial<ColumnShape> | undefined
}

/**
 * A column that is filled can take the name of one that is dropped. A change happens as a whole or not at all,
 * except that one with `rename` can stop just before or just after the renaming.
 */
export interface TableChange {
  add?: readonly NewColumn[]
  /** `dependents` are simple indexes and the column's own foreign key, which go with it. */
  drop?: readonly { name: string; dependents: readonly Dependent[] }[]
  rename?: { from: string; to: string }
  /** The column after which new ones go, where the database lets one choose. */
  after?: string
}

export interface TableStatement {
  phase: 'prepare' | 'copy' | 'finish'
  sql: string
}

/** Whether SQL or a routine's body has a name as a whole word. */
export function mentions(text: string, name: string): boolean {
  return new RegExp(`(?<![\\p{L}\\p{N}_])${literally(name)}(?![\\p{L}\\p{N}_])`, 'iu').test(text)
}

/** Whether a trigger's body reads a column: of its own row, or by naming the table too. */
export function triggerUses(body: string, table: string, column: string, isOnTable: boolean): boolean {
  const ofRow = new RegExp(`\\b(?:new|old)["\`]?\\.["\`]?${literally(column)}(?![\\p{L}\\p{N}_])`, 'iu')
  return (isOnTable && ofRow.test(body)) || (mentions(body, table) && mentions(body, column))
}

export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
}
