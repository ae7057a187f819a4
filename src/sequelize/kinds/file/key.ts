/**
 * A key is `<folder>/<random>-<name>`. flydrive takes only ASCII in a key, so each run of other characters in
 * the name is written as base64url between two `!`. src/field/file-name.ts reads it back.
 */
import { randomBytes } from 'node:crypto'

export const MAX_KEY_LENGTH = 500
const MAX_FOLDER_LENGTH = 240
/** With the random part, this stays below the 255 bytes that file systems allow. */
const MAX_NAME_LENGTH = 225

export function isFolder(folder: unknown): folder is string {
  if (typeof folder !== 'string' || folder.length > MAX_FOLDER_LENGTH) return false
  const parts = folder.replace(/\/$/, '').split('/')
  return parts.every((part) => /^[\w-](?:[\w.-]*[\w-])?$/.test(part))
}

/** Rows can come from elsewhere, so a stored key is checked before it reaches a disk. */
export function staysOnDisk(key: string): boolean {
  return !/[\\\0]/.test(key) && key.split('/').every((part) => !/^[.\s]*$/.test(part))
}

/** The last part of a path, without control characters and those that could disguise its extension. */
export function cleanName(given: string): string {
  const name = (given.split(/[\\/]/).pop() ?? '')
    .slice(-1000)
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, '')
    .replace(/ +/g, ' ')
    .replace(/^ |[. ]+$/g, '')
  return name || 'file'
}

export function getExtension(name: string): string {
  return /\.([a-z0-9]{1,16})$/i.exec(name)?.[1]?.toLowerCase() ?? ''
}

function escaped(text: string): string {
  // A space inside a run joins it, which keeps a name of several words short.
  return text.replace(/[^\w. -]+(?: [^\w. -]+)*/g, (run) => `!${Buffer.from(run).toString('base64url')}!`)
}

/** A key's last part, which no other file has. A long name loses the end of its stem. */
export function uniqueName(name: string): string {
  const extension = getExtension(name)
  const ending = extension && name.slice(-extension.length - 1)
  const stem = [...name.slice(0, name.length - ending.length)].slice(0, MAX_NAME_LENGTH)
  while (escaped(stem.join('')).length + ending.length > MAX_NAME_LENGTH) stem.pop()
  const kept = stem.join('').replace(/[. ]+$/, '')
  return `${randomBytes(12).toString('hex')}-${escaped(kept)}${ending}`
}
