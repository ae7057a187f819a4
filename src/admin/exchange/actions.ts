/** The Export and Import actions. The app's rules for them can only take away from those for `list` and `edit`. */
import type { ResourceOptions } from 'adminjs'

import { LIMITS } from '../../exchange/format.js'
import { answeringItself, copyActions, getConfiguredAction, holds } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { COMPONENTS, EXPORT_ACTION, IMPORT_ACTION, SETTINGS_KEY } from '../contract.js'
import { sendExport } from './export.js'
import { receiveImport } from './import.js'
import { isAccessibleForAnyRecord } from '../access/pages.js'

const ACTIONS = {
  [EXPORT_ACTION]: {
    answer: sendExport,
    needs: ['list'],
    // AdminJS hands the list's filter on to a drawer alone.
    look: { icon: 'Download', component: COMPONENTS.export, showInDrawer: true },
  },
  [IMPORT_ACTION]: {
    answer: receiveImport,
    needs: ['list', 'edit'],
    look: { icon: 'Upload', component: COMPONENTS.import },
  },
} as const

export function withExchange(options: ResourceOptions, resource: TranslatedResource): ResourceOptions {
  const actions = copyActions(options)
  const hasTexts = (): boolean =>
    resource.fields.all.some((field) => field.isProse && field.languages.length > 1)

  for (const [name, { answer, needs, look }] of Object.entries(ACTIONS)) {
    const own = getConfiguredAction(options, name)
    // The app has an action of its own by this name.
    if (own.handler) continue
    actions[name] = {
      actionType: 'resource',
      showResourceActions: false,
      ...look,
      handler: answeringItself((caller) => answer(resource, caller)),
      ...own,
      custom: { maxSize: LIMITS.fileBytes, ...own.custom, [SETTINGS_KEY]: {} },
      isAccessible: (context) =>
        needs.every((page) => isAccessibleForAnyRecord(resource, page, context)) &&
        holds(own.isAccessible, context),
      isVisible: (context) => hasTexts() && holds(own.isVisible, context),
    }
  }
  return { ...options, actions }
}
