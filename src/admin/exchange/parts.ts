/** One export or import for several resources. Each is asked through its own action, so its rules and hooks have their say. */
import type { ContentStore } from '../../content/store.js'
import type { Row } from '../../field/row.js'
import { getActionSettings } from '../compat/actions.js'
import { isTranslated } from '../context.js'
import { SETTINGS_KEY } from '../contract.js'
import { type Caller, tryAction } from '../run-action.js'
import { getState } from '../state.js'

type Collect<Part> = (part: Part) => void

/** Is set if the action runs only to add its resource to another one's export or import. */
export function findCollector<Part>({ context }: Caller): Collect<Part> | undefined {
  return getState(context).collect as Collect<Part> | undefined
}

/** The parts of those resources that allow the action. A file tells resources by their model, so each model has one. */
export async function collectParts<Part extends { store: ContentStore }>(
  caller: Caller,
  action: string,
  ids: readonly string[],
  query: Row = {},
): Promise<Part[]> {
  const parts: Part[] = []
  const collect: Collect<Part> = (part) => {
    if (!parts.some(({ store }) => store.name === part.store.name)) parts.push(part)
  }
  const resources = caller.context._admin.resources.filter(isTranslated)
  for (const id of new Set(ids)) {
    const resource = resources.find((each) => each.decorate().id() === id)
    // An app's own action by this name would do something else.
    const isOurs = resource && getActionSettings(resource.decorate().actions[action]).custom?.[SETTINGS_KEY]
    if (isOurs) await tryAction(resource, action, caller, { query, state: { collect } })
  }
  return parts
}
