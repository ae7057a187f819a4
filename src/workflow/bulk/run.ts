/** Translates the records of one batch after another. */
import type { Change, Outcome, ValueState } from '../../content/change.js'
import type { ContentField } from '../../content/field.js'
import type { Position } from '../../content/position.js'
import type { ContentRow, ContentStore, Repeats } from '../../content/store.js'
import { groupBy } from '../../field/group-by.js'
import { isBlank } from '../../field/missing.js'
import { type CheckOptions, Glossaries } from '../glossary.js'
import { applyPlan, type JobScope } from '../job.js'
import { type RequestOptions, Requests } from '../suggest/requests.js'
import type { Context } from '../suggest/suggest.js'
import { type BulkError, Summary } from '../summary.js'
import { judgeAnswer, type Verdict } from './answer.js'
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

export interface RunOptions extends RequestOptions, CheckOptions, Omit<JobScope, 'language'> {
  fields: readonly ContentField[]
  only: readonly ('missing' | 'outdated')[]
  /** A batch takes no further record once its sources have so many characters. */
  batchCharacters?: number | undefined
  isHtml?(field: ContentField, to: string): boolean
  /** Whether the run is started again from its position after a stop, and will then meet the unfinished batch again. */
  isResumed?: boolean
}

export interface RunPosition extends Position {
  /** What the store has said of the records ahead. Without it, the store is asked again. */
  repeats?: Repeats | undefined
}

interface Item extends WorkItem {
  /** None if the value cannot be translated. */
  expected: ValueState | undefined
}

interface Answered {
  change: Change
  counted: 'translated' | 'fromMemory'
}

/** An answer is stored at once, unless answers come faster than it pays to write. */
const FLUSH_MILLISECONDS = 50

export class BulkRun {
  readonly #summary = new Summary(['translated', 'fromMemory'])
  readonly #requests: Requests
  readonly #glossaries: Glossaries
  #memory: RunMemory | undefined
  #position: Position = { isDone: false }
  #language = ''
  #unstored: Answered[] = []
  #storedAt = 0
  /** The outcomes of the running batch that leave their value as it was. */
  #unwritten: [WorkItem | Change, Outcome][] = []

  constructor(
    private readonly store: ContentStore,
    private readonly options: RunOptions,
  ) {
    this.#requests = new Requests(options)
    this.#glossaries = new Glossaries(options.glossary)
  }

  get result(): TranslateResult {
    return { ...this.#summary.counts, characters: this.#requests.characters, errors: this.#summary.errors }
  }

  get position(): RunPosition {
    return { ...this.#position, repeats: this.#memory?.repeats }
  }

  /** Chooses the language of the next batches, and where they start. */
  start(language: string, { after, repeats }: Omit<RunPosition, 'isDone'> = {}): void {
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
      until: memory.until,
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
    await this.#translate(items, memory)

    for (const { id } of rows) memory.pass(id)
    const last = rows.at(-1)?.id ?? after
    const next = rows.length < page.rows.length ? last : page.next
    if (next === undefined) this.#memory = undefined
    const goesOn = next ?? memory.until
    return (this.#position = { after: goesOn ?? last, isDone: goesOn === undefined })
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
    const items = all.filter(({ expected }) => expected)
    this.#unwritten = all.filter(({ expected }) => !expected).map((item) => [item, { type: 'unchanged' }])
    let isFinished = false
    try {
      const matches = await memory.find(items)
      const unmatched = items.filter((item) => {
        const match = matches.get(item)
        // A dry run stores nothing that a later batch could find.
        if (match === 'pending' && this.options.dryRun) this.#plan(item, item.source, 'translated')
        else if (typeof match === 'object' && !item.field.parse(item.language, match.text).problem)
          this.#plan(item, match.text, match.isByPerson ? 'fromMemory' : 'translated')
        else return true
        return false
      })
      const answers = new Map<string, string | Error>()
      for (const [field, own] of groupBy(unmatched, (item) => item.field))
        await this.#ask(own, await this.#getContext(field), answers, memory)
      isFinished = true
    } finally {
      // What has been paid for is stored, whatever ends the run.
      await this.#store()
      for (const [place, outcome] of isFinished || !this.options.isResumed ? this.#unwritten : [])
        this.#summary.add(place, outcome, 'translated')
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

  /** `answers` has what the batch's other fields were told, by format and source. */
  async #ask(
    items: Item[],
    context: Context,
    answers: Map<string, string | Error>,
    memory: RunMemory,
  ): Promise<void> {
    const toKey = (source: string): string => `${context.from} ${context.isHtml} ${source}`
    const waiting = groupBy(items, ({ source }) => source)
    const accept = async (source: string, answer: string | Error): Promise<void> => {
      answers.set(toKey(source), answer)
      const verdict: Verdict =
        answer instanceof Error
          ? { report: { code: 'suggest', message: `"suggest" failed: ${answer.message}` } }
          : this.options.dryRun
            ? { text: answer }
            : await judgeAnswer(source, answer, context)
      for (const item of waiting.get(source) ?? []) {
        if ('report' in verdict) this.#unwritten.push([item, { type: 'refused', ...verdict }])
        else {
          this.#plan(item, verdict.text, 'translated')
          memory.noteTranslated(item)
        }
      }
      waiting.delete(source)
    }

    for (const source of waiting.keys()) {
      const answer = answers.get(toKey(source))
      if (answer !== undefined) await accept(source, answer)
    }
    for await (const answered of this.#requests.translate([...waiting.keys()], context)) {
      for (const [source, answer] of answered) await accept(source, answer)
      if (performance.now() - this.#storedAt > FLUSH_MILLISECONDS) await this.#store()
    }
  }

  #plan({ id, field, language, expected }: Item, value: string, counted: Answered['counted']): void {
    // A dry run has no text to validate.
    if (this.options.dryRun) this.#summary.count(counted)
    else if (expected)
      this.#unstored.push({ change: { id, field, language, value, expected, isUnreviewed: true }, counted })
  }

  async #store(): Promise<void> {
    for (const [{ change, counted }, outcome] of await applyPlan(
      this.store,
      this.#unstored.splice(0),
      false,
    )) {
      // A value that a colleague has filled is not met again, so only a refusal has to wait for its batch's end.
      if (outcome.type === 'refused') this.#unwritten.push([change, outcome])
      else this.#summary.add(change, outcome, counted)
    }
    this.#storedAt = performance.now()
  }
}
