import { fileNameOf } from '../../src/field/file-name.js'

/** The name of a stored file, given its key, or of one that was just chosen. */
export function getFileName(value: unknown): string {
  return value instanceof File ? value.name : fileNameOf(String(value))
}

export function splitFileName(name: string): { stem: string; ending: string; extension: string } {
  const ending = /\.[a-z0-9]{1,16}$/i.exec(name)?.[0] ?? ''
  return {
    stem: name.slice(0, name.length - ending.length),
    ending,
    extension: ending.slice(1).toLowerCase(),
  }
}
