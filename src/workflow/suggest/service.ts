/** Calls the app's `suggest`. It keeps to the budget, waits when it has to, and learns how much a request may hold. */
import { setTimeout as sleep } from 'node:timers/promises'

import { findTerms } from '../checks/glossary.js'
import { toPlainText } from '../checks/markup.js'
import { type Context, getSize, MAX_CHARACTERS, type Suggest, type SuggestCall } from './suggest.js'
import { TimedOut, withTimeLimit } from './time-limit.js'

export interface ServiceOptions {
  suggest: Suggest
  signal?: AbortSignal | undefined
  /** How many milliseconds one call may take. */
  timeout: number
  /** After this moment of `performance.now()`, no further call is started. */
  endsAt?: number | undefined
  maxCharacters?: number | undefined
  /** The longest `retryAfter` that is waited out here, in seconds. */
  maxWait?: number | undefined
  /** After so many failures in a row, the service counts as down. */
  maxFailures?: number | undefined
  /** Counts the characters, and calls nothing. */
  dryRun?: boolean | undefined
}

/** What a run has learned about its service. It is plain data, so that the run can go on in another request. */
export interface ServiceState {
  /** The size that a request can have, and still be answered in time. */
  size: number
  hasTimedOut: boolean
  /** Since the last answer. */
  failures: number
  /** The `Date.now()` before which no call is made. */
  notBefore: number
}

export interface Failure {
  message: string
  isTimeOut: boolean
  /** Whether the service answered the call before this one. Only then can a text be at fault. */
  wasWorking: boolean
}

/** Ends a run, or with `'timeUp'` one step of it. */
export class Stopped extends Error {
  constructor(
    readonly kind: 'stop' | 'budget' | 'aborted' | 'failing' | 'retryAfter' | 'timeUp' | 'otherRun',
    message: string,
    readonly retryAfter?: number,
  ) {
    super(message)
  }
}

/** Texts are not cut smaller than this, since a translator needs whole sentences. */
export const MIN_SIZE = 400
/** The speed that a service is trusted with at first. It is about 50 tokens a second. */
const CHARACTERS_PER_MILLISECOND = 0.2
/** The part of the time limit that a request should use. */
const TIME_SHARE = 0.6

/** A service that goes on asking for patience is given up on. */
const MAX_WAITS = 30
const MAX_WAIT_SECONDS = 3600

/** It doubles with each failure in a row, which adds up to about 15 seconds. */
const FIRST_BACKOFF = 250
const MAX_BACKOFF = 8000
const MAX_FAILURES = 7
/** A time-out has taken long already, so it counts as several failures. */
const FAILURES_PER_TIME_OUT = 3
/** From then on, a cheap text that no service refuses tells a bad text from an outage. */
const FAILURES_BEFORE_PROBE = 2
const PROBE = 'Hello'

export const sumLengths = (texts: readonly string[]): number =>
  texts.reduce((sum, { length }) => sum + length, 0)
const describe = (error: unknown): string => (error instanceof Error ? error.message : String(error))
const clampSize = (size: number): number => Math.max(MIN_SIZE, Math.min(MAX_CHARACTERS, Math.floor(size)))

export class Service {
  /** All that was sent, whatever became of it. A service may charge for a request that it never answers. */
  characters = 0
  /** For the server's log. */
  lastFailure: string | undefined
  readonly state: ServiceState
  readonly #firstSize: number
  #hasCalled = false

  constructor(
    private readonly options: ServiceOptions,
    known?: ServiceState,
  ) {
    this.#firstSize = clampSize(options.timeout * CHARACTERS_PER_MILLISECOND)
    this.state = {
      hasTimedOut: false,
      failures: 0,
      notBefore: 0,
      ...known,
      size: clampSize(known?.size ?? this.#firstSize),
    }
  }

  canAfford(characters: number): boolean {
    return this.characters + characters <= (this.options.maxCharacters ?? Infinity)
  }

  requireBudget(characters: number): void {
    if (this.canAfford(characters)) return
    const { maxCharacters = Infinity } = this.options
    const left = `${maxCharacters - this.characters} are left, and the next text needs ${characters}`
    throw new Stopped('budget', `Of the budget of ${maxCharacters} characters, ${left}.`)
  }

  /** Makes one attempt, once the service seems to work. It throws `Stopped` to end the run. */
  async ask(texts: readonly string[], context: Context): Promise<string[] | Failure> {
    if (this.options.dryRun) {
      this.characters += sumLengths(texts)
      return [...texts]
    }
    const { state } = this
    while (state.failures >= FAILURES_BEFORE_PROBE) await this.#attempt([PROBE], context)

    const wasWorking = state.failures === 0
    const size = texts.reduce((sum, text) => sum + getSize(text), 0)
    const { answers, error, milliseconds } = await this.#attempt(texts, context)
    if (answers) {
      const fitting = (size * this.options.timeout * TIME_SHARE) / milliseconds
      state.size = clampSize(Math.max(state.size, state.hasTimedOut ? Math.min(fitting, size * 2) : fitting))
      return answers
    }
    const isTimeOut = error instanceof TimedOut
    if (isTimeOut)
      Object.assign(state, { hasTimedOut: true, size: clampSize(Math.min(size / 2, this.#firstSize)) })
    return { message: describe(error), isTimeOut, wasWorking }
  }

  /** Ends a series of failures, which have been explained or reported. */
  forgetFailures(): void {
    Object.assign(this.state, { failures: 0, notBefore: 0 })
  }

  async #attempt(
    texts: readonly string[],
    context: Context,
  ): Promise<{ answers?: string[]; error?: unknown; milliseconds: number }> {
    const { suggest, timeout, signal } = this.options
    const call = describeCall(texts, context)
    for (let waits = 0; ; waits++) {
      await this.#waitForTurn()
      this.requireBudget(sumLengths(texts))
      this.characters += sumLengths(texts)
      this.#hasCalled = true
      const start = performance.now()
      try {
        const answers: unknown = await withTimeLimit(timeout, signal, (own) =>
          suggest({ ...call, texts: [...texts], signal: own }),
        )
        if (!isAnswerTo(texts, answers))
          throw new Error(`it has to return ${texts.length} text(s), one for each that it was given.`)
        this.forgetFailures()
        return { answers, milliseconds: Math.max(1, performance.now() - start) }
      } catch (error) {
        if (await this.#waitIfAsked(error, waits)) continue
        this.#noteFailure(error)
        return { error, milliseconds: performance.now() - start }
      }
    }
  }

  async #waitForTurn(): Promise<void> {
    const { endsAt = Infinity } = this.options
    const backoff = Math.min(MAX_BACKOFF, this.state.notBefore - Date.now())
    const left = endsAt - performance.now()
    await this.#sleep(Math.min(backoff, left))
    // A step makes at least one call, however long its reading has taken.
    if (Math.max(backoff, 0) > left && (backoff > 0 || this.#hasCalled))
      throw new Stopped('timeUp', 'The step is over.')
  }

  async #sleep(milliseconds: number): Promise<void> {
    const { signal } = this.options
    if (milliseconds > 0) await sleep(milliseconds, undefined, { signal }).catch(() => undefined)
    if (signal?.aborted) throw new Stopped('aborted', 'The run was aborted.')
  }

  /** False for an error that asks for nothing. */
  async #waitIfAsked(error: unknown, waits: number): Promise<boolean> {
    if (this.options.signal?.aborted) throw new Stopped('aborted', 'The run was aborted.')
    const { stop, retryAfter } = Object(error) as { stop?: unknown; retryAfter?: unknown }
    if (stop === true) throw new Stopped('stop', describe(error))
    const seconds = Number(retryAfter ?? NaN)
    if (!(seconds >= 0)) return false
    if (waits === MAX_WAITS || seconds > (this.options.maxWait ?? MAX_WAIT_SECONDS)) {
      const message = `The translation service asks to wait for ${seconds} seconds: ${describe(error)}`
      throw new Stopped('retryAfter', message, seconds)
    }
    // A service may ask for no time at all, again and again.
    await this.#sleep(Math.max(seconds * 1000, waits * FIRST_BACKOFF))
    return true
  }

  #noteFailure(error: unknown): void {
    const { state } = this
    const isTimeOut = error instanceof TimedOut
    this.lastFailure = describe(error)
    state.failures += isTimeOut ? FAILURES_PER_TIME_OUT : 1
    if (state.failures >= (this.options.maxFailures ?? MAX_FAILURES)) {
      this.forgetFailures()
      throw new Stopped('failing', `The translation service fails for every text: ${describe(error)}`)
    }
    const isNextImmediate = isTimeOut || state.failures === FAILURES_BEFORE_PROBE
    state.notBefore = isNextImmediate ? 0 : Date.now() + FIRST_BACKOFF * 2 ** (state.failures - 1)
  }
}

function isAnswerTo(texts: readonly string[], answers: unknown): answers is string[] {
  if (!Array.isArray(answers) || answers.length !== texts.length) return false
  // The probe's answer is not used, and a `suggest` that only looks texts up may have none.
  return answers.every((answer, at) => typeof answer === 'string' || (texts[at] === PROBE && !answer))
}

function describeCall(
  texts: readonly string[],
  { field, from, to, isHtml, glossary }: Context,
): Omit<SuggestCall, 'texts' | 'signal'> {
  const type = field.getType(to)
  const readWords = (): string => texts.map((text) => (isHtml ? toPlainText(text).text : text)).join('\n')
  return {
    from,
    to,
    format: isHtml ? 'html' : 'text',
    field: field.name,
    maxLength: type.kind === 'text' ? type.maxLength : undefined,
    glossary: glossary.length > 0 ? findTerms(glossary, readWords(), to) : [],
  }
}
