/**
 * The plugin's indexes, checks and triggers are named `tf_<field>_<language>_<kind>_<digest>`, with a digest of
 * the definition. So an object whose name is expected is up to date, and any other of that form is obsolete.
 */
import { createHash } from 'node:crypto'

/** An object may consist of several, numbered ones. */
const OWN_NAME = /^(tf_\w+_[0-9a-f]{8})(?:_\d+)?$/

/** PostgreSQL cuts names at 63 bytes, and the digest and a number have to fit. */
const MAX_DESCRIPTION = 38

/** The name of the plugin's object that a database object belongs to, if to any. */
export function findOwnObjectName(name: string): string | undefined {
  return OWN_NAME.exec(name)?.[1]
}

/** `definition` is the statements that would make the object under an empty name. */
export function objectName(subject: string, kind: string, definition: readonly string[]): string {
  const digest = createHash('sha256').update(definition.join()).digest('hex').slice(0, 8)
  return `tf_${subject.replace(/\W/g, '_').toLowerCase().slice(0, MAX_DESCRIPTION)}_${kind}_${digest}`
}
