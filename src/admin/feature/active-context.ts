/** A request's state travels on its action's context. An app's own code may call a resource without passing it. */
import { AsyncLocalStorage } from 'node:async_hooks'

import type { ActionContext } from 'adminjs'

import type { Row } from '../../field/row.js'

const contexts = new AsyncLocalStorage<ActionContext>()

/** The context that was passed, or else that of the running action. */
export function findContext(given: ActionContext | undefined): ActionContext | undefined {
  return given?.action ? given : contexts.getStore()
}

/** Runs part of an action with state on its context. An app may pass that context on to another action. */
export async function withState<Result>(
  context: ActionContext,
  state: Row,
  run: () => Promise<Result>,
): Promise<Result> {
  const outer = Object.fromEntries(Object.keys(state).map((key) => [key, context[key]]))
  Object.assign(context, state)
  try {
    return await contexts.run(context, run)
  } finally {
    Object.assign(context, outer)
  }
}
