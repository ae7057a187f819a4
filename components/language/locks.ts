/** What this admin may not edit in each resource, as the server last said. */
const known = new Map<string, string>()
const listeners = new Set<() => void>()

/** Joined by commas, so that React can compare it. */
export const getKnownLocks = (resourceId: string): string => known.get(resourceId) ?? ''

export function noteLocks(resourceId: string, locks: readonly string[]): void {
  known.set(resourceId, locks.join())
  for (const listener of listeners) listener()
}

export function onLocks(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}
