/** Packs texts into requests that fit the service, and remembers each answer so that none is paid for twice. */
import { getTextDigest } from '../../content/digest.js'
import { type Failure, MIN_SIZE, type Service, sumLengths } from './service.js'
import { splitForRequests } from './split.js'
import { type Context, getSize, MAX_CHARACTERS, MAX_TEXTS } from './suggest.js'

/** What is known about one text. It is plain data, so that a run can go on in another request. */
export interface Entry {
  answer?: string
  /** Why the service will not translate it. */
  error?: string
  /** It is sent in parts of at most this length. */
  partLength?: number
  /** It was in a request that failed, and now goes with fewer others. */
  maxTexts?: number
  /** How often it has failed in a request of its own. */
  failures?: number
}

/** A source, or a part of a long one. */
interface Piece {
  text: string
  size: number
  entry: Entry
}

interface OpenSource {
  source: string
  pieces: Piece[]
}

const ATTEMPTS_BEFORE_BLAME = 3

const isUnanswered = ({ entry }: Piece): boolean => entry.answer === undefined
const listUnanswered = (open: readonly OpenSource[]): Piece[] => [
  ...new Map(
    open.flatMap(({ pieces }) => pieces.filter(isUnanswered)).map((each) => [each.entry, each]),
  ).values(),
]
const countCharacters = (pieces: readonly Piece[]): number => sumLengths(pieces.map(({ text }) => text))

export class Requests {
  constructor(
    private readonly service: Service,
    /** By the digest of a text and its context. */
    readonly entries = new Map<string, Entry>(),
  ) {}

  /** Yields each source's translation or error, as soon as the requests for it are answered. */
  async *translate(sources: readonly string[], context: Context): AsyncIterable<Map<string, string | Error>> {
    const waiting = sources.toReversed()
    let open: OpenSource[] = []
    while (open.length + waiting.length > 0) {
      for (const each of open) each.pieces = each.pieces.flatMap((piece) => this.#cut(piece, context))
      this.#admit(waiting, open, context)
      if (open.every((each) => findResult(each) === undefined))
        await this.#send(this.#pack(listUnanswered(open)), context)

      const finished = new Map<string, string | Error>()
      for (const each of open) {
        const result = findResult(each)
        if (result !== undefined) finished.set(each.source, result)
      }
      open = open.filter(({ source }) => !finished.has(source))
      if (finished.size > 0) yield finished
    }
  }

  /** Opens enough sources to fill a request. A source is begun only if the budget has room for all of it. */
  #admit(waiting: string[], open: OpenSource[], context: Context): void {
    const { service } = this
    const pieces = listUnanswered(open)
    let [count, characters] = [pieces.length, countCharacters(pieces)]
    for (
      let source;
      count < MAX_TEXTS && characters < service.state.size && (source = waiting.at(-1)) !== undefined;
    ) {
      const next = { source, pieces: this.#cut(this.#toPiece(source, context), context) }
      const own = findResult(next) === undefined ? listUnanswered([next]) : []
      if (open.length > 0 && !service.canAfford(characters + countCharacters(own))) return
      service.requireBudget(countCharacters(own))
      waiting.pop()
      open.push(next)
      count += own.length
      characters += countCharacters(own)
    }
  }

  #toPiece(text: string, { from, to, isHtml }: Context): Piece {
    const key = getTextDigest(`${from} ${to} ${isHtml} ${text}`)
    const entry = this.entries.get(key) ?? {}
    this.entries.set(key, entry)
    return { text, size: getSize(text), entry }
  }

  /** A text is better translated whole, so it is cut below the services' limits only once a call has timed out. */
  #cut(piece: Piece, context: Context): Piece[] {
    const { text, size, entry } = piece
    if (!isUnanswered(piece) || entry.error !== undefined) return [piece]
    const { state } = this.service
    const limit = state.hasTimedOut ? state.size : MAX_CHARACTERS
    if (size > limit) entry.partLength ??= Math.floor((limit * text.length) / size)
    if (entry.partLength === undefined) return [piece]
    const parts = splitForRequests(text, context.isHtml, entry.partLength)
    return parts.flatMap((part): Piece[] => {
      if (!part.isSent) return [{ text: part.text, size: 0, entry: { answer: part.text } }]
      return part.text === text ? [piece] : this.#cut(this.#toPiece(part.text, context), context)
    })
  }

  #pack(pieces: readonly Piece[]): Piece[] {
    const request: Piece[] = []
    let [size, maxTexts] = [0, MAX_TEXTS]
    for (const piece of pieces) {
      size += piece.size
      maxTexts = Math.min(maxTexts, piece.entry.maxTexts ?? MAX_TEXTS)
      if (request.length > 0 && (request.length >= maxTexts || size > this.service.state.size)) break
      request.push(piece)
    }
    return request
  }

  async #send(request: readonly Piece[], context: Context): Promise<void> {
    const result = await this.service.ask(
      request.map(({ text }) => text),
      context,
    )
    if (Array.isArray(result))
      for (const [at, { entry }] of request.entries()) entry.answer = result[at] ?? ''
    else this.#noteFailure(request, result)
  }

  /** Halves a request until a bad text is alone, and blames that only if it fails while the service works. */
  #noteFailure(request: readonly Piece[], { message, isTimeOut, wasWorking }: Failure): void {
    const [{ entry }] = request as [Piece]
    // After a time-out, the service's smaller size is the remedy, unless nothing smaller can be sent.
    const size = request.reduce((sum, each) => sum + each.size, 0)
    if (isTimeOut && size > MIN_SIZE && entry.partLength === undefined) return
    for (const each of request) each.entry.maxTexts = Math.ceil(request.length / 2)
    if (request.length > 1) return
    entry.failures = (entry.failures ?? 0) + 1
    if (entry.failures < ATTEMPTS_BEFORE_BLAME || !wasWorking) return
    entry.error = message
    this.service.forgetFailures()
  }
}

/** Undefined while there is more to send. One part that fails or is empty spoils its text, so the rest is not sent. */
function findResult({ pieces }: OpenSource): string | Error | undefined {
  for (const { entry, size } of pieces) {
    if (entry.error !== undefined) return new Error(entry.error)
    if (size > 0 && entry.answer?.trim() === '') return ''
  }
  return pieces.some(isUnanswered) ? undefined : joinAnswers(pieces)
}

/** Chinese and Japanese have no space between sentences, but their translation may need one. */
function joinAnswers(pieces: readonly Piece[]): string {
  const answers = pieces.map(({ text, entry: { answer = '' } }, at) =>
    /[。！？]$/.test(text) && /[.!?]$/.test(answer) && pieces[at + 1]?.size ? `${answer} ` : answer,
  )
  return answers.join('')
}
