/** What the plugin knows about the running action. It travels on the action's context, and ends with its request. */
import { AsyncLocalStorage } from 'node:async_hooks'

import type { ActionContext, ActionRequest, BaseRecord, Filter } from 'adminjs'

import type { Change } from '../content/change.js'
import type { LanguageScope } from '../language/active.js'
import type { Upload } from './compat/hosts.js'
import type { Submission } from './merge/submission.js'

export interface RequestState {
  /** The language of a posted bare name. Writes never fall back, so it can be another than the one that is read. */
  writer?: LanguageScope
  /** What the request has posted. */
  submission?: Submission
  /** The payload that the `before` hooks have left. It is set only while the handler runs, and only for `canEditShared`. */
  handlerPayload?: ActionRequest['payload']
  /** The parts of the request that are files for file fields. */
  fileParts?: readonly Upload[]
  /** Those files, by the token that stands for each in the payload. */
  uploads?: ReadonlyMap<unknown, File>
  /** The changes of an import or a job that this post to `edit` carries out. */
  changes?: readonly Change[]

  /** A list's request before any hook has changed it. */
  originalRequest?: ActionRequest
  /** The filters that the editor typed, by path. It is set only while the handler of a list or a search runs. */
  typedFilters?: ReadonlyMap<string, unknown>
  /** The count that was started together with a list's page. */
  total?: { filter: Filter; count: Promise<number> } | undefined
  /** Is set if a list runs only to say what this admin may see. */
  listReplacement?: ListReplacement

  /** Is set if an export or an import runs only to add its resource to another one's. */
  collect?(part: never): void
}

export interface ListReplacement {
  /** Is given the conditions that the app has put on the list. Its records go through the `after` hooks. */
  query: ((where: object) => Promise<BaseRecord[]>) | undefined
  /** The filter by status that was added to the request, if it had none. */
  status: string | undefined
}

/** The one key that the plugin adds to a context. */
export const STATE_KEY = 'translatedFields'

const contexts = new AsyncLocalStorage<ActionContext>()

/** The context that was passed, or else that of the running action. An app's code may call a resource without one. */
export function findContext(given: ActionContext | undefined): ActionContext | undefined {
  return given?.action ? given : contexts.getStore()
}

export function getState(context: object | undefined): RequestState {
  return (context as { [STATE_KEY]?: RequestState } | undefined)?.[STATE_KEY] ?? {}
}

/** Runs part of an action with more state. An app may pass its context on to another action, so it is taken back. */
export async function withState<Result>(
  context: ActionContext,
  added: RequestState,
  run: () => Promise<Result>,
): Promise<Result> {
  const outer = getState(context)
  context[STATE_KEY] = { ...outer, ...added }
  try {
    return await contexts.run(context, run)
  } finally {
    context[STATE_KEY] = outer
  }
}
