/**
 * AdminJS has no way to read what an action is made of, or to step in around it without replacing the hooks that
 * an app has put on the global `ACTIONS`. These functions do both on the decorated action.
 */
import {
  type Action,
  type ActionContext,
  type ActionRequest,
  type ActionResponse,
  ACTIONS,
  type BaseResource,
  type ResourceOptions,
} from 'adminjs'

import { wrap } from '../../wrap.js'

export type ActionOptions = Partial<Action<ActionResponse>>
export type DecoratedAction = ActionContext['action']

/** `proceed` runs what is wrapped, with the same request unless it is given another. */
type Around = (
  request: ActionRequest,
  context: ActionContext,
  proceed: (request?: ActionRequest) => Promise<ActionResponse>,
  /** An app may run one action with the context of another, so `action` can differ from the context's. */
  call: { action: DecoratedAction; response: unknown },
) => Promise<ActionResponse>

/** Taken before an app can replace them. */
const STOCK_HANDLERS: unknown[] = Object.values(ACTIONS).map((action) => action.handler)

/** A copy of the options' actions under one type, where AdminJS types each by its response. */
export function copyActions({ actions }: ResourceOptions): Record<string, ActionOptions> {
  return { ...actions } as Record<string, ActionOptions>
}

/** What is set for an action that is not decorated yet: globally, by features and by the resource. */
export function getConfiguredAction(options: ResourceOptions, name: string): ActionOptions {
  return { ...copyActions({ actions: ACTIONS })[name], ...copyActions(options)[name] }
}

/** The same for a decorated action, as AdminJS has merged it. */
export function getActionSettings(action: DecoratedAction | undefined): ActionOptions {
  return (action as unknown as { action: ActionOptions } | undefined)?.action ?? {}
}

/** Whether the app or a feature has code of its own in any of these parts of an action. */
export function hasAppCode(
  action: DecoratedAction | undefined,
  parts: readonly ('before' | 'handler' | 'after')[] = ['before', 'handler', 'after'],
): boolean {
  const settings = getActionSettings(action)
  return parts.some((part) => [settings[part] ?? []].flat().some((code) => !STOCK_HANDLERS.includes(code)))
}

/** What an action's `isAccessible` or `isVisible` says. */
export function holds(rule: ActionOptions['isVisible'] = true, context: ActionContext): boolean {
  return typeof rule === 'function' ? rule(context) : rule
}

/** A handler that may write the response itself, which AdminJS allows and its types do not. */
export function answeringItself(
  answer: (call: { request: ActionRequest; response: unknown; context: ActionContext }) => Promise<unknown>,
): ActionOptions['handler'] {
  return (request, response, context) =>
    answer({ request, response, context }) as unknown as Promise<ActionResponse>
}

function wrapStep(action: DecoratedAction, step: 'handler' | 'invokeHandler', around: Around): void {
  wrap(
    action,
    step,
    (inner) => (request, response, context) =>
      around(request, context, (changed = request) => inner.call(action, changed, response, context), {
        action,
        response,
      }),
  )
}

/** What the plugin does around actions. */
export interface ActionWrapper {
  /** Default: all actions of the resource. */
  actions?: readonly string[]
  /** Steps in around a whole action, its rule of access and its hooks included. */
  aroundAction?: Around
  /** Steps in between an action's `before` and `after` hooks, once access is granted. */
  aroundHandler?: Around
}

/** The first wrapper is the outermost. */
export function wrapActions(resource: BaseResource, wrappers: readonly ActionWrapper[]): void {
  for (const [name, action] of Object.entries(resource.decorate().actions)) {
    for (const { actions, aroundAction, aroundHandler } of wrappers.toReversed()) {
      if (actions && !actions.includes(name)) continue
      if (aroundAction) wrapStep(action, 'handler', aroundAction)
      if (aroundHandler) wrapStep(action, 'invokeHandler', aroundHandler)
    }
  }
}
