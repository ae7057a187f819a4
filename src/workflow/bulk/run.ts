/** Translates the records of one batch after another. The values that need work are the only list that it keeps. */
import { withPlainLineEnds } from '../../field/line-ends.js'
import { isBlank } from '../../field/missing.js'
import type { ModelField } from '../../sequelize/fields/model-field.js'
import { asRecord, type CallOptions } from '../../sequelize/records.js'
import { type Gate, type GatedRecord, OPEN_GATE, prepareBatches } from '../batches.js'
import { describeFinding, runChecks } from '../checks/check.js'
import type { GlossaryEntry } from '../checks/glossary.js'
import { type CheckOptions, loadGlossary } from '../glossary.js'
import { describeReason, type Report } from '../messages.js'
import { isListedAs, selectStatuses, STATUS_KEYS, whereStatus } from '../status.js'
import type { Stored } from '../store/record.js'
import { getTextDigest, type Value } from '../store/value.js'
import type { Subject } from '../subject.js'
import { type Context, type RequestOptions, Requests } from '../suggest/requests.js'
import { RunMemory } from './run-memory.js'
import { type BulkError, storeValues, type WriteRules } from './store.js'
import { TextFilter } from './text-filter.js'

export interface TranslateResult {
  /** How many values were given a text from `suggest`, or in a dry run would be. */
  translated: number
  /** How many were given a person's translation of the same source. */
  fromMemory: number
  /** How many have no source, or were changed by somebody else during the run. */
  skipped: number
  /** How many characters were sent to `suggest`, or in a dry run would be. */
  characters: number
  errors: BulkError[]
}

export interface RunOptions extends RequestOptions, CheckOptions, WriteRules {
  fields: readonly ModelField[]
  only: readonly ('missing' | 'outdated')[]
  where: object
  call: CallOptions
  isHtml?(field: ModelField, to: string): boolean
  /** The gates of the records to translate and of the memory. With them, the run is one short step of many. */
  gates?: { work: Gate; memory: Gate }
}

interface Item extends Value {
  source: string
  isFromMemory?: boolean
}

/** Output with one of these faults would break a page. */
const BLOCKING_CHECKS = ['placeholder', 'link', 'markup'] as const
/** An answer is stored at once, unless answers come faster than it pays to write. */
const FLUSH_MILLISECONDS = 50

export class BulkRun {
  readonly #counts = { translated: 0, fromMemory: 0, skipped: 0, errors: [] as BulkError[] }
  readonly #requests: Requests
  readonly #memory: RunMemory
  readonly #glossaries = new Map<string, readonly GlossaryEntry[]>()
  /** A dry run stores nothing that a later batch could find in memory. */
  readonly #counted: TextFilter | undefined
  #unstored: [Item, Context][] = []
  #storedAt = 0

  constructor(
    private readonly subject: Subject,
    private readonly options: RunOptions,
  ) {
    const { gates, call, dryRun } = options
    this.#requests = new Requests(options)
    this.#memory = new RunMemory(subject, gates?.memory ?? OPEN_GATE, call, !gates)
    this.#counted = dryRun ? new TextFilter() : undefined
  }

  get result(): TranslateResult {
    return { ...this.#counts, characters: this.#requests.characters }
  }

  /**
   * Translates the next records after a key, and returns the last one's key, or undefined if there were none.
   * It takes no further record once their sources have `characters` together. It throws `Stopped` to end the run.
   */
  async translateBatch(
    to: string,
    after: unknown,
    { records: limit, characters = Infinity }: { records: number; characters?: number },
  ): Promise<unknown> {
    const { subject, options } = this
    const fields = options.fields.filter((field) => field.languages.includes(to) && field.primary !== to)
    const needsWork = whereStatus(subject.fields, options.only, to, fields)
    const expressions = options.only.includes('outdated')
      ? selectStatuses(subject.fields, { outdated: STATUS_KEYS.outdated }, [to])
      : []
    const batch = await (options.gates?.work ?? OPEN_GATE)((where) =>
      prepareBatches(subject, {
        conditions: [where, options.where, needsWork],
        expressions,
        limit,
        call: { ...options.call, useMaster: true },
      })(after),
    )

    const items: Item[] = []
    let last: unknown
    let size = 0
    for (const gated of batch) {
      if (size >= characters) break
      last = gated.record.dataValues[subject.key]
      for (const field of fields) {
        const item = await this.#findWork(gated, field, to)
        if (item) items.push(item)
        size += item?.source.length ?? 0
      }
    }

    const answers = new Map<string, string | Error>()
    try {
      for (const field of fields) {
        const own = items.filter((item) => item.field === field)
        if (own.length > 0) await this.#translateField(own, await this.#getContext(field, to), answers)
      }
    } finally {
      // What has been paid for is stored, whatever ends the run.
      await this.#store()
    }
    return last
  }

  async #findWork(
    { record, canRead }: GatedRecord,
    field: ModelField,
    language: string,
  ): Promise<Item | undefined> {
    const { only, canWrite } = this.options
    const values = record.dataValues
    const [attribute, sourceAttribute] = [field.attribute(language), field.attribute(field.primary)]
    const [source = '', target = ''] = [sourceAttribute, attribute].map((name) => String(values[name] ?? ''))
    const isWork =
      target === ''
        ? only.includes('missing') && field.attributes.some((name) => values[name])
        : isListedAs(values, 'outdated', attribute)
    if (!isWork || !(attribute in values) || !canRead(sourceAttribute)) return undefined
    if (
      isBlank(source) ||
      (canWrite && !(await canWrite({ record: asRecord(record), field: field.name, language })))
    ) {
      this.#counts.skipped++
      return undefined
    }
    const origin = {
      row: 0,
      id: this.subject.readKey(values[this.subject.key]) ?? '',
      field: field.name,
      language,
      source,
    }
    const revision = { source: getTextDigest(source), target: getTextDigest(target) }
    return { origin, field, language, attribute, source, text: '', revision }
  }

  async #getContext(field: ModelField, to: string): Promise<Context> {
    const from = field.primary
    const glossary =
      this.#glossaries.get(`${from} ${to}`) ?? (await loadGlossary(this.options.glossary, from, to))
    this.#glossaries.set(`${from} ${to}`, glossary)
    return { field, from, to, glossary, isHtml: this.options.isHtml?.(field, to) ?? field.isHtml }
  }

  /** `answers` has what the batch's other fields were told, by format and source. */
  async #translateField(
    items: Item[],
    context: Context,
    answers: Map<string, string | Error>,
  ): Promise<void> {
    const { field, from, to, isHtml } = context
    const toKey = (source: string): string => `${from} ${to} ${isHtml} ${source}`
    const matches = await this.#memory.find([...new Set(items.map(({ source }) => source))], {
      ...context,
      isHtml: field.isHtml,
    })
    const waiting = new Map<string, Item[]>()

    for (const item of items) {
      const { source } = item
      const match = matches.get(source)
      const answer = answers.get(toKey(source))
      if (match && !field.parse(to, match.text).problem) {
        this.#unstored.push([
          Object.assign(item, { text: match.text, isFromMemory: match.isByPerson }),
          context,
        ])
      } else if (answer !== undefined) this.#accept(item, answer, context)
      else if (this.#counted?.has(toKey(source))) this.#counts.translated++
      else waiting.set(source, [...(waiting.get(source) ?? []), item])
    }

    for await (const answered of this.#requests.translate(waiting.keys(), context)) {
      for (const [source, answer] of answered) {
        answers.set(toKey(source), answer)
        this.#counted?.add(toKey(source))
        for (const item of waiting.get(source) ?? []) this.#accept(item, answer, context)
      }
      if (performance.now() - this.#storedAt > FLUSH_MILLISECONDS) await this.#store()
    }
  }

  #accept(item: Item, answer: string | Error, context: Context): void {
    const fault = this.options.dryRun ? undefined : this.#findFault(item, answer, context)
    const { id, field, language } = item.origin
    if (fault) this.#counts.errors.push({ id, field, language, ...fault })
    else this.#unstored.push([Object.assign(item, { text: withPlainLineEnds(String(answer)) }), context])
  }

  #findFault(
    { source, field }: Item,
    answer: string | Error,
    { from, to, isHtml }: Context,
  ): Report | undefined {
    if (answer instanceof Error) return { code: 'suggest', message: `"suggest" failed: ${answer.message}` }
    if (isBlank(answer)) return describeReason('empty', 'emptyAnswer')
    // The checks see HTML as it would be stored.
    const target = String(field.parse(to, answer).value ?? answer)
    const format = isHtml ? 'html' : 'text'
    const { placeholders } = this.options
    const [finding] = runChecks({ source, target, from, to, format, placeholders }, BLOCKING_CHECKS)
    return finding && { ...finding, message: describeFinding(finding) }
  }

  async #store(): Promise<void> {
    const { dryRun, canWrite, post, call, only } = this.options
    const unstored = this.#unstored
    this.#unstored = []
    const items = unstored.map(([item]) => item)
    const rules = {
      canWrite,
      post,
      isUnreviewed: true,
      needsStatuses: only.includes('outdated'),
      screen: isAsItWasRead,
    }
    const { changes, errors } = dryRun
      ? { changes: items.map((_, row) => ({ row })), errors: [] }
      : await storeValues(this.subject, items, rules, call)

    for (const { row } of changes) {
      const [item, context] = unstored[row] ?? []
      this.#counts[item?.isFromMemory ? 'fromMemory' : 'translated']++
      if (item && context && !dryRun) this.#memory.noteStored(item.source, context)
    }
    for (const error of errors) this.#counts.errors.push(error)
    this.#counts.skipped += items.length - changes.length - errors.length
    this.#storedAt = performance.now()
  }
}

/** An outdated text that somebody has confirmed meanwhile is the same text, but no longer one to replace. */
function isAsItWasRead({ field, attribute, revision }: Item, stored: Stored): boolean {
  const target = stored.getText(attribute)
  return (
    revision?.source === getTextDigest(stored.getText(field.attribute(field.primary))) &&
    revision.target === getTextDigest(target) &&
    (target === '' || isListedAs(stored.values, 'outdated', attribute))
  )
}
