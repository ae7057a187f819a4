/** Whether a statement has given up waiting for a database that another writer has locked as a whole. */
export function isBusy(error: unknown): boolean {
  return (error as { parent?: { code?: string } } | undefined)?.parent?.code === 'SQLITE_BUSY'
}

/** Whether a database turned a statement down for the values in it, and not for a fault of its own. */
export function isRefusal(error: unknown): boolean {
  const { sqlState, code } = (error as { parent?: { sqlState?: string; code?: string } }).parent ?? {}
  // The SQL standard's classes "data exception" and "integrity constraint violation".
  return /^(22|23|SQLITE_CONSTRAINT)/.test(sqlState ?? code ?? '')
}
