/**
 * Counts the human translations that a bulk run would refuse, in the gettext catalogues of a folder.
 * Usage: npx tsx bench/refusals.ts [folder] [--list]
 */
import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { parseArgs } from 'node:util'

import type { ContentField } from '../src/content/field.js'
import { judgeAnswer } from '../src/workflow/bulk/answer.js'

const MAGIC = 0x950412de
/** Every tenth message is enough. */
const STEP = 10

/** Of a message with plural forms, the last forms are compared. */
function readCatalogue(path: string): [source: string, target: string][] {
  const file = readFileSync(path)
  const isLittleEndian = file.readUInt32LE(0) === MAGIC
  const readNumber = (at: number): number => (isLittleEndian ? file.readUInt32LE(at) : file.readUInt32BE(at))
  const readBytes = (table: number, index: number): Buffer => {
    const entry = readNumber(table) + index * 8
    return file.subarray(readNumber(entry + 4), readNumber(entry + 4) + readNumber(entry))
  }
  const decoder = new TextDecoder(/charset=([\w-]+)/.exec(readBytes(16, 0).toString())?.[1])
  const readText = (table: number, index: number): string =>
    decoder.decode(readBytes(table, index)).replaceAll('\x04', '\0').split('\0').at(-1) ?? ''
  const length = Math.ceil(readNumber(8) / STEP)
  return Array.from({ length }, (_, at) => [readText(12, at * STEP), readText(16, at * STEP)])
}

const { values, positionals } = parseArgs({ options: { list: { type: 'boolean' } }, allowPositionals: true })
const [folder = '/usr/share/locale'] = positionals
// The lists of countries and languages have only names, which would flatter the result.
const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
  (path) => /LC_MESSAGES.+\.mo$/.test(path) && !basename(path).startsWith('iso_'),
)
// A field of plain text without a limit. Nothing else of it is read.
const field = { parse: (_language: string, value: unknown) => ({ value }) } as ContentField
const refused = new Map<string, number>()
let total = 0

for (const path of paths) {
  const context = { field, from: 'en', to: path.split(/[\\/]/)[0] ?? '', isHtml: false, glossary: [] }
  for (const [source, target] of readCatalogue(join(folder, path))) {
    // The credits are a place for the translators' addresses, and no translation.
    if (!source.trim() || !target.trim() || /^translator.credits$/.test(source)) continue
    total++
    const verdict = await judgeAnswer(source, target, context)
    if ('text' in verdict) continue
    const { code, message } = verdict.report
    refused.set(code, (refused.get(code) ?? 0) + 1)
    if (values.list) console.log(JSON.stringify([code, path, source, target, message]))
  }
}

const count = [...refused.values()].reduce((sum, each) => sum + each, 0)
console.log(
  `${count} of ${total} refused (${((100 * count) / total).toFixed(3)}%), in ${paths.length} catalogues`,
)
console.log(JSON.stringify(Object.fromEntries(refused)))
