import { UsageError } from '../field/errors.js'
import type { GlossaryEntry } from './checks/glossary.js'

type Entries = readonly GlossaryEntry[]

/** A list, or a function that gives the list for a pair of languages, for instance from a table. */
export type Glossary = Entries | ((languages: { from: string; to: string }) => Entries | Promise<Entries>)

/** The options that make the checks fit an app. */
export interface CheckOptions {
  glossary?: Glossary | undefined
  /** The app's own placeholders, such as `/:\w+/`. */
  placeholders?: RegExp | undefined
}

export const CHECK_OPTIONS = ['glossary', 'placeholders'] as const

const EXAMPLE = `[{ term: 'day', translations: { pl: 'dzień' }, forms: { pl: ['dni'] } }, { term: 'Acme', keep: true }]`

function isForms(given: unknown): boolean {
  const isList = (list: unknown): boolean =>
    Array.isArray(list) && list.every((form) => typeof form === 'string' && form.trim() !== '')
  return typeof given === 'object' && !Array.isArray(given) && Object.values(given ?? {}).every(isList)
}

function isEntries(given: unknown): given is Entries {
  const isEntry = ({ term, translations, forms, keep }: GlossaryEntry): boolean =>
    typeof term === 'string' &&
    isForms(forms ?? {}) &&
    (keep === true || typeof translations === 'object') &&
    Object.values(translations ?? {}).every((each) => typeof (each ?? '') === 'string')
  return Array.isArray(given) && given.every((entry) => entry && isEntry(entry))
}

/** What is wrong with these options, if anything. */
export function findCheckOptionFault({ glossary = [], placeholders }: CheckOptions): string | undefined {
  if (typeof glossary !== 'function' && !isEntries(glossary)) {
    return `"glossary" must be a list such as ${EXAMPLE}, or a function that returns one.`
  }
  const isPattern = placeholders === undefined || placeholders instanceof RegExp
  return isPattern ? undefined : '"placeholders" must be a regular expression.'
}

/** Asks the app's function once for each pair of languages. */
export class Glossaries {
  readonly #loaded = new Map<string, Entries>()

  constructor(private readonly glossary: Glossary = []) {}

  async load(from: string, to: string): Promise<Entries> {
    const { glossary } = this
    if (typeof glossary !== 'function') return glossary
    const known = this.#loaded.get(`${from} ${to}`)
    if (known) return known
    const entries: unknown = await glossary({ from, to })
    if (!isEntries(entries))
      throw new UsageError('glossary', `the function must return a list such as ${EXAMPLE}.`)
    this.#loaded.set(`${from} ${to}`, entries)
    return entries
  }
}
