import { ViewHelpers } from 'adminjs'

/** AdminJS's own client gives an answer only once it is complete, and only as JSON. */
export function request(
  resourceId: string,
  action: string,
  query: string,
  init?: RequestInit,
): Promise<Response> {
  const path = ['api', 'resources', resourceId, 'actions', action]
  return fetch(new ViewHelpers().urlBuilder(path, query && `?${query}`), init)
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
