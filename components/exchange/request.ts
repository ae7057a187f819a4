import { ViewHelpers } from 'adminjs'

/** Why a request has no answer. Each is the key of its message. */
export const UNREACHABLE = 'unreachable'
export const LOGGED_OUT = 'loggedOut'

class LoggedOut extends Error {}

export const toFailure = (error: unknown): string => (error instanceof LoggedOut ? LOGGED_OUT : UNREACHABLE)

export const actionPath = (resourceId: string, action: string): string[] => [
  'resources',
  resourceId,
  'actions',
  action,
]

/** Values that are undefined are left out. */
type Query = Record<string, string | undefined>

/** AdminJS's own client gives an answer only once it is complete, and leaves the page when the login has ended. */
export async function request(path: string[], query: Query = {}, init?: RequestInit): Promise<Response> {
  const helpers = new ViewHelpers()
  const search = new URLSearchParams(
    Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== undefined),
  )
  const response = await fetch(helpers.urlBuilder(['api', ...path], String(search) && `?${search}`), init)
  if (response.status === 401 || (response.redirected && response.url.includes(helpers.loginUrl())))
    throw new LoggedOut()
  return response
}

/** The answer, or why there is none: the message of a refusal, `LOGGED_OUT` or `UNREACHABLE`. */
export type Answered<Data> = { data: Data; failure?: undefined } | { data?: undefined; failure: string }

export async function requestJson<Data>(...call: Parameters<typeof request>): Promise<Answered<Data>> {
  try {
    const response = await request(...call)
    const data = await response.json()
    if (data.notice?.type === 'error') return { failure: data.notice.message }
    return response.ok ? { data } : { failure: UNREACHABLE }
  } catch (error) {
    return { failure: toFailure(error) }
  }
}

export function postJson(data: object): RequestInit {
  return { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(data) }
}

/** Each line of an answer as it arrives. A refusal is a single line without an end. */
export async function* readLines({ body }: Response): AsyncGenerator<string> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader()
  let rest = ''
  for (let chunk; (chunk = (await reader?.read())?.value) !== undefined;) {
    const lines = (rest + chunk).split('\n')
    rest = lines.pop() ?? ''
    yield* lines
  }
  if (rest) yield rest
}
