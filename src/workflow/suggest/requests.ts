/** Sends texts to the app's `suggest` in requests of a size that services take. */
import { setTimeout as sleep } from 'node:timers/promises'

import { findTerms } from '../checks/glossary.js'
import { toPlainText } from '../checks/markup.js'
import { type Part, splitForRequests } from './split.js'
import { type Context, MAX_CHARACTERS, MAX_TEXTS, type Suggest } from './suggest.js'

export interface RequestOptions {
  suggest: Suggest
  signal?: AbortSignal | undefined
  /** How many milliseconds one call may take. */
  timeout?: number | undefined
  maxCharacters?: number | undefined
  /** The longest `retryAfter` that is waited out here, in seconds. */
  maxWait?: number | undefined
  /** Counts the characters, and calls nothing. */
  dryRun?: boolean | undefined
  /** Lets the first error through, where a run would look for the text that caused it. */
  failsFast?: boolean | undefined
}

/** Ends a run. */
export class Stopped extends Error {
  constructor(
    readonly kind: 'stop' | 'budget' | 'aborted' | 'failing' | 'retryAfter',
    message: string,
    readonly retryAfter?: number,
  ) {
    super(message)
  }
}

/** A service that goes on asking for patience is given up on. */
const MAX_WAITS = 30
const MAX_WAIT_SECONDS = 3600
/** After so many failures in a row, a text that no service refuses tells bad texts from a service that is down. */
const FAILURES_BEFORE_PROBE = 12
const PROBE = 'Hello'

const sumLengths = (texts: readonly string[]): number => texts.reduce((sum, { length }) => sum + length, 0)
const describe = (error: unknown): string => (error instanceof Error ? error.message : String(error))

/** The app's function may ignore the signal. */
async function untilAborted<Result>(
  signal: AbortSignal,
  run: () => Result | Promise<Result>,
): Promise<Result> {
  signal.throwIfAborted()
  let onAbort = (): void => undefined
  const aborted = new Promise<never>((_, reject) =>
    signal.addEventListener('abort', (onAbort = () => reject(signal.reason))),
  )
  try {
    return await Promise.race([run(), aborted])
  } finally {
    signal.removeEventListener('abort', onAbort)
  }
}

export class Requests {
  /** Of the requests that were answered. */
  characters = 0
  #failures = 0
  readonly #signal: AbortSignal

  constructor(private readonly options: RequestOptions) {
    this.#signal = options.signal ?? new AbortController().signal
  }

  /** Yields each source's translation or error, as soon as the requests for it are answered. */
  async *translate(sources: Iterable<string>, context: Context): AsyncIterable<Map<string, string | Error>> {
    let group = new Map<string, Part[]>()
    let texts: string[] = []
    const { maxCharacters = Infinity } = this.options
    const isOverBudget = (more: string[]): boolean =>
      this.characters + sumLengths(texts) + sumLengths(more) > maxCharacters

    for (const source of sources) {
      const parts = await splitForRequests(source, context.isHtml)
      const own = parts.flatMap(({ text, isSent }) => (isSent ? text : []))
      if (group.size > 0 && (!fitsOneRequest([...texts, ...own]) || isOverBudget(own))) {
        yield* this.#translateGroup(group, texts, context)
        ;[group, texts] = [new Map(), []]
      }
      if (isOverBudget(own))
        throw new Stopped('budget', `The budget of ${maxCharacters} characters is used up.`)
      group.set(source, parts)
      texts.push(...own)
    }
    if (group.size > 0) yield* this.#translateGroup(group, texts, context)
  }

  async *#translateGroup(
    group: Map<string, Part[]>,
    texts: string[],
    context: Context,
  ): AsyncIterable<Map<string, string | Error>> {
    const answers = new Map<string, string | Error>()
    for await (const answered of this.#send([...new Set(texts)], context)) {
      for (const [text, answer] of answered) answers.set(text, answer)
      const finished = new Map<string, string | Error>()
      for (const [source, parts] of group) {
        const results = parts.map(({ text, isSent }) => (isSent ? answers.get(text) : text))
        if (results.includes(undefined)) continue
        finished.set(source, results.find((each) => each instanceof Error) ?? results.join(''))
        group.delete(source)
      }
      yield finished
    }
  }

  /** Halves what is too large for a request, and a request that fails, until the bad text is alone. */
  async *#send(texts: string[], context: Context): AsyncIterable<[string, string | Error][]> {
    if (fitsOneRequest(texts)) {
      try {
        const answers = texts.length > 0 ? await this.#call(texts, context) : []
        this.#failures = 0
        return yield texts.map((text, at) => [text, answers[at] ?? ''])
      } catch (error) {
        if (error instanceof Stopped || this.options.failsFast) throw error
        if (++this.#failures === FAILURES_BEFORE_PROBE) await this.#probe(context)
        if (texts.length === 1)
          return yield [[texts.join(), error instanceof Error ? error : new Error(describe(error))]]
      }
    }
    const half = Math.ceil(texts.length / 2)
    yield* this.#send(texts.slice(0, half), context)
    yield* this.#send(texts.slice(half), context)
  }

  async #probe(context: Context): Promise<void> {
    await this.#call([PROBE], context).catch((error: unknown) => {
      throw error instanceof Stopped
        ? error
        : new Stopped('failing', `The translation service fails for every text: ${describe(error)}`)
    })
    this.#failures = 0
  }

  async #call(texts: string[], { field, from, to, isHtml, glossary }: Context): Promise<string[]> {
    const { suggest, dryRun, timeout, maxCharacters = Infinity } = this.options
    const size = sumLengths(texts)
    if (this.characters + size > maxCharacters)
      throw new Stopped('budget', `The budget of ${maxCharacters} characters is used up.`)
    const type = field.getType(to)
    const terms =
      glossary.length > 0
        ? findTerms(glossary, (isHtml ? texts.map((html) => toPlainText(html).text) : texts).join('\n'), to)
        : []
    const call = {
      from,
      to,
      format: isHtml ? 'html' : 'text',
      field: field.name,
      maxLength: type.kind === 'text' ? type.maxLength : undefined,
      glossary: terms,
    } as const

    const answers: unknown = dryRun
      ? texts
      : await this.#waitingOut(() => {
          const signal = timeout
            ? AbortSignal.any([this.#signal, AbortSignal.timeout(timeout)])
            : this.#signal
          return untilAborted(signal, () => suggest({ ...call, texts: [...texts], signal }))
        })
    this.characters += size
    if (
      Array.isArray(answers) &&
      answers.length === texts.length &&
      answers.every((each) => typeof each === 'string')
    )
      return answers
    throw new Error(`it has to return ${texts.length} text(s), one for each that it was given.`)
  }

  async #waitingOut<Result>(run: () => Promise<Result>): Promise<Result> {
    const signal = this.#signal
    for (let waits = 0; ; waits++) {
      try {
        return await run()
      } catch (error) {
        if (signal.aborted) throw new Stopped('aborted', 'The run was aborted.')
        const { stop, retryAfter } = Object(error) as { stop?: unknown; retryAfter?: unknown }
        if (stop === true) throw new Stopped('stop', describe(error))
        const seconds = Number(retryAfter ?? NaN)
        if (!(seconds >= 0)) throw error
        if (waits === MAX_WAITS || seconds > (this.options.maxWait ?? MAX_WAIT_SECONDS)) {
          throw new Stopped(
            'retryAfter',
            `The translation service asks to wait for ${seconds} seconds: ${describe(error)}`,
            seconds,
          )
        }
        // An abort ends the wait, and the next attempt reports it.
        await sleep(seconds * 1000, undefined, { signal }).catch(() => undefined)
      }
    }
  }
}

function fitsOneRequest(texts: readonly string[]): boolean {
  return texts.length <= 1 || (texts.length <= MAX_TEXTS && sumLengths(texts) <= MAX_CHARACTERS)
}
