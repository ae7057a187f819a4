/** A text too long for one cell of Excel takes several rows, whose fields read `body (1/2)`, `body (2/2)`. */
import { createFileProblem, type Entry, type FileProblem, type Reading, type Unit } from '../format.js'

export const MAX_CELL_LENGTH = 32_767
/** Leaves room for a translation that is longer than its source. */
const PART_LENGTH = 24_000
const PART = / \((\d{1,5})\/(\d{1,5})\)$/

function cut(text: string): string[] {
  const parts = []
  for (let start = 0, end; start < text.length; start = end) {
    end = start + PART_LENGTH
    if (end < text.length) {
      // Before a space, which survives editing better at the start of a cell than at its end.
      const space = text.slice(end - 1000, end).lastIndexOf(' ')
      if (space !== -1) end += space - 1000
      else if (/[\n\udc00-\udfff]/.test(text.charAt(end))) end -= 1
    }
    parts.push(text.slice(start, end))
  }
  return parts
}

export function splitUnit(unit: Unit): Unit[] {
  const context = unit.context && {
    ...unit.context,
    previousSource: cut(unit.context.previousSource)[0] ?? '',
  }
  if (Math.max(unit.source.length, unit.target.length) < MAX_CELL_LENGTH) return [{ ...unit, context }]
  const [sources, targets] = [cut(unit.source), cut(unit.target)]
  const length = Math.max(sources.length, targets.length)
  return Array.from({ length }, (_, index) => ({
    ...unit,
    context,
    field: `${unit.field} (${index + 1}/${length})`,
    source: sources[index] ?? '',
    target: targets[index] ?? '',
  }))
}

/** Joins the parts in whatever order the rows are. A text that lacks one is a problem. */
export function joinParts(reading: Reading): Reading {
  const entries: Entry[] = []
  const problems: FileProblem[] = [...reading.problems]
  const texts = new Map<string, { first: Entry; count: number; parts: [number, Entry][] }>()
  for (const entry of reading.entries) {
    const match = PART.exec(entry.field)
    if (!match) {
      entries.push(entry)
      continue
    }
    const first = { ...entry, field: entry.field.slice(0, match.index) }
    const key = JSON.stringify([entry.resource, entry.id, first.field, entry.language])
    const text = texts.get(key) ?? { first, count: Number(match[2]), parts: [] }
    text.parts.push([Number(match[1]), entry])
    texts.set(key, text)
  }
  for (const { first, count, parts } of texts.values()) {
    parts.sort(([a], [b]) => a - b)
    if (parts.length === count && parts.every(([number], index) => number === index + 1)) {
      const join = (side: 'text' | 'source'): string => parts.map(([, part]) => part[side]).join('')
      entries.push({ ...first, text: join('text'), source: first.source && join('source') })
    } else {
      problems.push(createFileProblem('missingParts', first.row))
    }
  }
  return { entries: entries.sort((a, b) => a.row - b.row), problems }
}
