/** The actions of the jobs. The app's rules for them can only take away from those for `list` and `edit`. */
import type { ActionContext, ResourceOptions } from 'adminjs'
import { copyActions, getConfiguredAction, holds } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import {
  type ActionSettings,
  COMPONENTS,
  type JobName,
  type JobObstacle,
  JOBS,
  SETTINGS_KEY,
} from '../contract.js'
import { isAccessibleForAnyRecord } from '../access/pages.js'
import { publishJob } from './publish.js'
import { type AdminJob, readStep } from './step.js'
import { discardJob, translateJob } from './translate.js'

const IMPLEMENTATIONS: Record<JobName, AdminJob> = {
  translate: translateJob,
  publish: publishJob,
  discard: discardJob,
}

/** Why a resource cannot have a job, if it cannot. */
export function findJobObstacle(resource: TranslatedResource, name: JobName): JobObstacle | undefined {
  return resource.model.primaryKeyAttributes.length === 1
    ? IMPLEMENTATIONS[name].findObstacle(resource)
    : 'compositeKey'
}

export function withJobs(options: ResourceOptions, resource: TranslatedResource): ResourceOptions {
  const actions = copyActions(options)
  for (const name of Object.keys(JOBS) as JobName[]) {
    const job = IMPLEMENTATIONS[name]
    const names: { action: string; bulkAction?: string } = JOBS[name]
    const own = getConfiguredAction(options, names.action)
    // The app may have an action of its own by this name.
    if (own.handler || findJobObstacle(resource, name)) continue

    const settings: ActionSettings = { job: name }
    const look = { icon: job.icon, component: COMPONENTS.job, showInDrawer: true, showResourceActions: false }
    const isAccessible = (context: ActionContext): boolean =>
      (['list', 'edit'] as const).every((page) => isAccessibleForAnyRecord(resource, page, context)) &&
      holds(own.isAccessible, context)
    actions[names.action] = {
      actionType: 'resource',
      ...look,
      // A job without a bulk action is opened from the coverage page.
      isVisible: Boolean(names.bulkAction),
      handler: (request, response, context) => job.run(readStep(resource, { request, response, context })),
      ...own,
      custom: { ...own.custom, [SETTINGS_KEY]: settings },
      isAccessible,
    }

    const ownBulk = getConfiguredAction(options, names.bulkAction ?? '')
    if (!names.bulkAction || ownBulk.handler) continue
    actions[names.bulkAction] = {
      actionType: 'bulk',
      ...look,
      // The drawer needs only the ids. A record's values are for the list's hooks to hand out.
      handler: (_request, _response, { records = [], currentAdmin }) => ({
        records: records.map((record) => ({
          ...record.toJSON(currentAdmin),
          title: '',
          params: {},
          populated: {},
        })),
      }),
      ...ownBulk,
      custom: { ...ownBulk.custom, [SETTINGS_KEY]: settings },
      isVisible: (context) => holds(ownBulk.isVisible ?? own.isVisible, context),
      isAccessible: (context) => isAccessible(context) && holds(ownBulk.isAccessible, context),
    }
  }
  return { ...options, actions }
}
