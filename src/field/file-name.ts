/** Reads the keys of stored files, for the server and the browser alike: hence no `Buffer`. */

function unescaped(whole: string, run: string): string {
  try {
    const bytes = atob(run.replaceAll('-', '+').replaceAll('_', '/'))
    return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)))
  } catch {
    return whole
  }
}

/** The name that a file was uploaded with. For a key from elsewhere, its last part. */
export function fileNameOf(key: string): string {
  const last = key.slice(key.lastIndexOf('/') + 1)
  return /^[0-9a-f]{24}-(.+)$/.exec(last)?.[1]?.replace(/!([\w-]+)!/g, unescaped) ?? last
}
