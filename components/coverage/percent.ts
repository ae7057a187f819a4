/** Rounded so that 100 means all and 0 means none. */
export function percentOf(part: number, total: number): number {
  return part === 0 ? 0 : Math.max(1, Math.floor((part * 100) / total))
}
