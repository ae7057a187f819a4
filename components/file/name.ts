/** The browser's reading of the keys that src/sequelize/kinds/file/key.ts writes. */

function unescaped(whole: string, run: string): string {
  try {
    const bytes = atob(run.replaceAll('-', '+').replaceAll('_', '/'))
    return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)))
  } catch {
    return whole
  }
}

/** The name of a stored file, given its key, or of one that was just chosen. */
export function nameOf(value: unknown): string {
  if (value instanceof File) return value.name
  const last = String(value).split('/').pop() ?? ''
  return /^[0-9a-f]{24}-(.+)$/.exec(last)?.[1]?.replace(/!([\w-]+)!/g, unescaped) ?? last
}

export function partsOf(name: string): { stem: string; ending: string; extension: string } {
  const ending = /\.[a-z0-9]{1,16}$/i.exec(name)?.[0] ?? ''
  return {
    stem: name.slice(0, name.length - ending.length),
    ending,
    extension: ending.slice(1).toLowerCase(),
  }
}
