import type { Action, ActionContext, ActionResponse, ResourceOptions } from 'adminjs'

export type ActionOptions = Partial<Action<ActionResponse>>

/** A copy of the options' actions under one type, where AdminJS types each by its response. */
export function actionsOf({ actions }: ResourceOptions): Record<string, ActionOptions> {
  return { ...actions } as Record<string, ActionOptions>
}

/** What an action's `isAccessible` or `isVisible` says. */
export function holds(rule: ActionOptions['isVisible'] = true, context: ActionContext): boolean {
  return typeof rule === 'function' ? rule(context) : rule
}
