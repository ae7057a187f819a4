/** A save that goes through the app's own code, and what its refusal means. */
import { isProblemCode } from '../../field/problem.js'
import type { Row } from '../../field/row.js'
import { describeReason, type MessageOptions, type Report } from '../messages.js'

export interface PostError {
  type?: string | undefined
  message: string | undefined
  options?: MessageOptions
}

/** Saves a record's texts through the app's own code. It answers with errors by attribute, or a message, if any. */
export type Post = (job: {
  id: unknown
  texts: Row
  /** The stored values that the texts were checked against. */
  replaced: Row
  sourcesSeen: Record<string, string | null>
  confirmed: string[]
  unreviewed: string[]
}) => Promise<{ errors?: Record<string, PostError> | undefined; message?: string | undefined }>

/** Without a message, the app's code has dropped the change and not said why. */
export function describePostError({ type, message, options }: PostError): Report {
  if (!message) return describeReason('refused', 'notSaved')
  return { code: isProblemCode(type) ? type : 'refused', message, ...(options && { options }) }
}
