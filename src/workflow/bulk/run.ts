/** Translates the records of one batch after another. */
import type { ValueState } from '../../content/change.js'
import type { ContentField } from '../../content/field.js'
import type { Position } from '../../content/position.js'
import type { ContentRow, ContentStore, Repeats } from '../../content/store.js'
import { groupBy } from '../../field/group-by.js'
import { isBlank } from '../../field/missing.js'
import { type CheckOptions, Glossaries } from '../glossary.js'
import type { JobScope } from '../job.js'
import { type Entry, Requests } from '../suggest/requests.js'
import { Service, type ServiceOptions, type ServiceState, Stopped } from '../suggest/service.js'
import type { Context } from '../suggest/suggest.js'
import type { BulkError } from '../summary.js'
import { judgeAnswer, prepareSource, type Verdict } from './answer.js'
import { RunWriter } from './run-writer.js'
import { RunMemory, type WorkItem } from './run-memory.js'

export interface TranslateResult {
  /** How many values were given a text from `suggest`, or in a dry run would be. */
  translated: number
  /** How many were given a person's translation of the same source. */
  fromMemory: number
  /** How many have no source, may not be written, or were changed by somebody else during the run. */
  skipped: number
  /** How many characters were sent to `suggest`, or in a dry run would be. */
  characters: number
  errors: BulkError[]
}

export interface RunOptions extends ServiceOptions, CheckOptions, Omit<JobScope, 'language'> {
  fields: readonly ContentField[]
  only: readonly ('missing' | 'outdated')[]
  /** A batch takes no further record once its sources have so many characters. */
  batchCharacters?: number | undefined
  isHtml?(field: ContentField, to: string): boolean
  /** Whether the run is started again from its position after a stop, and will then meet the unfinished batch again. */
  isResumed?: boolean
}

/** What a run has paid for and learned, so that it can go on in another request. */
export interface RunProgress {
  service: ServiceState
  /** The last id of a batch that is not finished. */
  until?: string | undefined
  /** What the service has said about that batch's texts. */
  entries: [string, Entry][]
}

export interface RunPosition extends Position {
  /** What the store has said of the records ahead. Without it, the store is asked again. */
  repeats?: Repeats | undefined
  progress?: RunProgress | undefined
}

interface Item extends WorkItem {
  /** None if the value cannot be translated. */
  expected: ValueState | undefined
}

export class BulkRun {
  readonly service: Service
  readonly #requests: Requests
  readonly #writer: RunWriter
  readonly #glossaries: Glossaries
  #memory: RunMemory | undefined
  #position: Position = { isDone: false }
  #batchEnd: string | undefined
  #language = ''

  constructor(
    private readonly store: ContentStore,
    private readonly options: RunOptions,
    progress?: RunProgress,
  ) {
    this.service = new Service(options, progress?.service)
    this.#requests = new Requests(this.service, new Map(progress?.entries))
    this.#batchEnd = progress?.until
    this.#writer = new RunWriter(store, options.dryRun)
    this.#glossaries = new Glossaries(options.glossary)
  }

  get result(): TranslateResult {
    const { counts, errors } = this.#writer.summary
    return { ...counts, characters: this.service.characters, errors }
  }

  get position(): RunPosition {
    const entries = [...this.#requests.entries].filter(([, entry]) => Object.keys(entry).length > 0)
    const progress = { service: this.service.state, until: this.#batchEnd, entries }
    return {
      ...this.#position,
      repeats: this.#memory?.repeats,
      progress: this.options.dryRun ? undefined : progress,
    }
  }

  /** Chooses the language of the next batches, and where they start. */
  start(language: string, { after, repeats }: Pick<RunPosition, 'after' | 'repeats'> = {}): void {
    this.#language = language
    this.#position = { after, isDone: false }
    this.#memory = repeats && new RunMemory(this.store, language, repeats)
  }

  /** It throws `Stopped` to end the run. */
  async runBatch(): Promise<Position> {
    const { store, options } = this
    const { only: statuses, ids, limit, batchCharacters = Infinity } = options
    const [language, { after }] = [this.#language, this.#position]
    const fields = options.fields.filter((field) => field.languages.indexOf(language) > 0)
    const memory = (this.#memory ??= new RunMemory(
      store,
      language,
      await store.findRepeats({ fields, statuses, language, ids, after }),
    ))
    const page = await store.read({
      attributes: fields.flatMap((field) => [field.attribute(field.primary), field.attribute(language)]),
      forWriting: true,
      needs: { fields, statuses, languages: [language] },
      ids,
      after,
      until: this.#batchEnd ?? memory.until,
      limit,
    })

    const rows: ContentRow[] = []
    const items: Item[] = []
    let characters = 0
    for (const row of page.rows) {
      if (characters >= batchCharacters) break
      rows.push(row)
      for (const item of fields.flatMap((field) => this.#findWork(row, field))) {
        items.push(item)
        characters += item.source.length
      }
    }
    const resumedEnd = this.#batchEnd
    const last = rows.at(-1)?.id ?? after
    this.#batchEnd ??= last
    await this.#translate(items, memory)
    this.#batchEnd = undefined
    this.#requests.entries.clear()

    for (const { id } of rows) memory.pass(id)
    const next = rows.length < page.rows.length ? last : (page.next ?? resumedEnd)
    if (next === undefined) this.#memory = undefined
    const goesOn = next ?? memory.until
    this.#position = { after: goesOn ?? last, isDone: goesOn === undefined }
    this.#yieldToOtherRun()
    return this.#position
  }

  #yieldToOtherRun(): void {
    if (!this.#writer.hasBeenOvertaken) return
    throw new Stopped('otherRun', 'Another run is translating the same texts, so this one has stopped.')
  }

  #findWork({ id, values, statuses }: ContentRow, field: ContentField): Item[] {
    const language = this.#language
    const attribute = field.attribute(language)
    if (!this.options.only.some((status) => statuses[attribute]?.includes(status))) return []
    const [source, target] = [String(values[field.attribute(field.primary)]?.value ?? ''), values[attribute]]
    return [
      {
        id,
        field,
        language,
        source,
        expected: target?.isWritable && !isBlank(source) ? target.state : undefined,
      },
    ]
  }

  async #translate(all: readonly Item[], memory: RunMemory): Promise<void> {
    const writer = this.#writer
    const items = all.filter(({ expected }) => expected)
    for (const item of all) if (!item.expected) writer.leave(item, { type: 'unchanged' })
    let isFinished = false
    try {
      const matches = await memory.find(items)
      const unmatched = items.filter((item) => {
        const match = matches.get(item)
        // A dry run stores nothing that a later batch could find.
        if (match === 'pending' && this.options.dryRun) writer.add(item, item.source, 'repeat')
        else if (typeof match === 'object' && !item.field.parse(item.language, match.text).problem)
          writer.add(item, match.text, match.isByPerson ? 'person' : 'repeat')
        else return true
        return false
      })
      for (const [field, own] of groupBy(unmatched, (item) => item.field))
        await this.#ask(own, await this.#getContext(field), memory)
      isFinished = true
    } finally {
      // What has been paid for is stored, whatever ends the run.
      await writer.flush()
      if (isFinished || !this.options.isResumed) writer.finishBatch()
    }
  }

  async #getContext(field: ContentField): Promise<Context> {
    const [from, to] = [field.primary, this.#language]
    const glossary = await this.#glossaries.load(from, to)
    return {
      field,
      from,
      to,
      glossary,
      placeholders: this.options.placeholders,
      isHtml: this.options.isHtml?.(field, to) ?? field.isHtml,
    }
  }

  async #ask(items: readonly Item[], context: Context, memory: RunMemory): Promise<void> {
    const writer = this.#writer
    const byText = new Map<string, Item[]>()
    for (const [source, own] of groupBy(items, (item) => item.source)) {
      const prepared = prepareSource(source, context)
      if ('text' in prepared) byText.set(prepared.text, [...(byText.get(prepared.text) ?? []), ...own])
      else for (const item of own) writer.leave(item, { type: 'refused', ...prepared })
    }

    for await (const answers of this.#requests.translate([...byText.keys()], context)) {
      for (const [text, answer] of answers) {
        const verdict = await this.#judge(text, answer, context)
        for (const item of byText.get(text) ?? []) {
          if ('report' in verdict) writer.leave(item, { type: 'refused', ...verdict })
          else {
            writer.add(item, verdict.text, 'service')
            memory.noteTranslated(item)
          }
        }
      }
      await writer.flushIfDue()
      this.#yieldToOtherRun()
    }
  }

  async #judge(source: string, answer: string | Error, context: Context): Promise<Verdict> {
    if (answer instanceof Error)
      return { report: { code: 'suggest', message: `"suggest" failed: ${answer.message}` } }
    return this.options.dryRun ? { text: answer } : judgeAnswer(source, answer, context)
  }
}
