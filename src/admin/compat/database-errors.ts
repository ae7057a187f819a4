/** Reads the errors that TypeORM, Prisma and Knex throw when a value is refused. Their adapters do not. */

export interface Refusal {
  /** The name of the error's class. */
  type: string
  /** The reason, without the statement. */
  message: string
  isDuplicate: boolean
  /** The words of the error that may be names of columns. */
  names: string[]
}

interface DatabaseError extends Error {
  code?: unknown
  sqlState?: string
  column?: string
  detail?: string
  /** Where Prisma's driver adapters put the database's code. */
  cause?: { originalCode?: string }
}

/** The classes of SQLSTATE for bad data and for broken constraints. */
const REFUSED_STATE = /^2[23]\w{3}$/
/** Prisma's codes for the same. */
const REFUSED_BY_PRISMA = /^P20(00|0[2-7]|1[1-4]|19|20)$/
const REFUSAL_NAMES = ['QueryFailedError', 'PrismaClientValidationError']
const DUPLICATE = /unique constraint|duplicate entry/i

function isRefusal({ name, code, sqlState, cause }: DatabaseError): boolean {
  return (
    REFUSAL_NAMES.includes(name) ||
    REFUSED_BY_PRISMA.test(String(code)) ||
    REFUSED_STATE.test(sqlState ?? cause?.originalCode ?? String(code))
  )
}

/** Prisma puts the call on the lines before the reason, and Knex puts the statement before a dash. */
function getReason({ name, message }: DatabaseError): string {
  if (name.startsWith('Prisma')) return message.trim().split('\n').at(-1) ?? message
  return /^(insert|update) /.test(message) ? (message.split(' - ').at(-1) ?? message) : message
}

/** Undefined for an error that is not the input's fault, such as a lost connection. */
export function readRefusal(error: unknown): Refusal | undefined {
  if (!(error instanceof Error)) return undefined
  const failure = error as DatabaseError
  if (!isRefusal(failure)) return undefined
  const message = getReason(failure)
  // PostgreSQL names the columns of a key only in its detail, where the values follow them.
  const key = /^Key \(([^)]*)\)/.exec(failure.detail ?? '')?.[1]
  const names = (failure.column ?? key ?? message).split(/[^\p{L}\p{N}_]+/u)
  return { type: failure.name, message, isDuplicate: DUPLICATE.test(message), names }
}
