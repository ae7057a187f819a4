/** Writes the content of a source or a target, with inline tags as each version's protected codes. */
import type { Inline } from './html/pieces.js'
import { escapeXml } from './xml.js'

/** Numbers a unit's codes, so that the same tag has the same id in the source and in the target. */
class CodeIds {
  readonly #ids = new Map<string, number>()
  #counts = new Map<string, number>()

  startSide(): void {
    this.#counts = new Map()
  }

  /** Which occurrence on this side it is, counted from 1. */
  count(code: string): number {
    const count = (this.#counts.get(code) ?? 0) + 1
    this.#counts.set(code, count)
    return count
  }

  next(code: string): number {
    const key = `${this.count(code)} ${code}`
    const id = this.#ids.get(key) ?? this.#ids.size + 1
    this.#ids.set(key, id)
    return id
  }
}

type Sides = readonly (readonly Inline[])[]

export function writeSides12(sides: Sides): string[] {
  const ids = new CodeIds()
  const write = (item: Inline): string => {
    // 1.2 has no element for a forbidden character, so a placeholder names it.
    if (typeof item === 'string')
      return escapeXml(item, (hex) => `<x id="${hex}-${ids.count(hex)}" ctype="x-char-${hex}"/>`)
    if ('code' in item) return `<ph id="${ids.next(item.code)}">${escapeXml(item.code)}</ph>`
    const id = ids.next(item.start)
    const content = item.content.map(write).join('')
    return `<bpt id="${id}">${escapeXml(item.start)}</bpt>${content}<ept id="${id}">${escapeXml(item.end)}</ept>`
  }
  return sides.map((side) => (ids.startSide(), side.map(write).join('')))
}

/** `data` has the elements of the unit's `originalData`. */
export function writeSides20(sides: Sides): { sides: string[]; data: string[] } {
  const ids = new CodeIds()
  const data = new Map<string, string>()
  const escape = (text: string): string => escapeXml(text, (hex) => `<cp hex="${hex}"/>`)
  const refer = (code: string): string => {
    const id = data.get(code) ?? `d${data.size + 1}`
    data.set(code, id)
    return id
  }
  const write = (item: Inline): string => {
    if (typeof item === 'string') return escape(item)
    if ('code' in item) return `<ph id="${ids.next(item.code)}" dataRef="${refer(item.code)}"/>`
    const start = `<pc id="${ids.next(item.start)}" dataRefStart="${refer(item.start)}" dataRefEnd="${refer(item.end)}">`
    return `${start}${item.content.map(write).join('')}</pc>`
  }
  return {
    sides: sides.map((side) => (ids.startSide(), side.map(write).join(''))),
    data: [...data].map(([code, id]) => `<data id="${id}">${escape(code)}</data>`),
  }
}
