/** Which of a field's two kinds of name a post has edited. */
import { findEditedName } from '../../field/edited-name.js'
import type { Field } from '../../field/field.js'
import type { Row } from '../../field/row.js'
import { getDigest } from './revision.js'

interface Post {
  posted: Row
  stored: Row
  /** The language that the bare name writes, if the field has it. */
  language: string | undefined
  /** What the bare name shows for these languages. */
  show(languages: Row): unknown
}

/** Where both kinds of name bring something new, the exact one wins, as an editor's input does over a hook. */
export function isBareNameEdited(field: Field, { posted, stored, language, show }: Post): boolean {
  if (!field.languages.some((each) => field.attribute(each) in posted)) return true
  const own = language ? field.attribute(language) : ''
  // A client may leave out the empty languages of a record that it posts back.
  const all = { ...stored, ...posted }
  const edited = findEditedName(
    { bare: posted[field.name], exact: all[own], shown: show(all) },
    { bare: show(stored), exact: stored[own] },
    (one, other) => getDigest(one) === getDigest(other),
  )
  return edited === 'bare'
}
