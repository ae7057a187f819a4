/**
 * A document does not show what type, default or index its column once had, so the way back needs a note.
 * It is kept in the column's comment, and so follows the column through dumps and renames and goes with it.
 */
import { isPlainObject } from '../../../field/row.js'
import type { ColumnShape, NewColumn, TableColumn } from './column.js'

const NOTE = /^(?:(.*) )?\[translated from (\{.*\})\]$/s

export function writeComment({ comment, origin }: Pick<NewColumn, 'comment' | 'origin'>): string | undefined {
  if (!origin) return comment
  return `${comment ? `${comment} ` : ''}[translated from ${JSON.stringify(origin)}]`
}

export function readComment(text: string | null | undefined): Pick<TableColumn, 'comment' | 'origin'> {
  const [, comment, note = ''] = NOTE.exec(text ?? '') ?? []
  try {
    const origin: unknown = JSON.parse(note)
    if (isPlainObject(origin)) return { comment, origin: origin as Partial<ColumnShape> }
  } catch {
    // Someone else's comment.
  }
  return { comment: text || undefined }
}
