/** The coverage page: how far each resource is translated into each language. */
import type { AdminPage, CurrentAdmin } from 'adminjs'
import { SequelizeStore } from '../../sequelize/api.js'
import { countWordsLeft } from '../../workflow/coverage.js'
import { withinList } from '../access/list.js'
import { getActionSettings } from '../compat/actions.js'
import { isTranslated, type TranslatedResource } from '../context.js'
import {
  COMPONENTS,
  type CoverageResponse,
  type JobName,
  JOBS,
  NEXT_ACTION,
  type ResourceCoverage,
  SETTINGS_KEY,
  TRANSLATE_ACTION,
  type WordsResponse,
} from '../contract.js'
import type { Caller } from '../run-action.js'
import { listLocks, mayEdit } from '../access/languages.js'
import { findJobObstacle } from '../jobs/actions.js'
import { runBatches } from '../steps.js'

/** Whether to offer the translate view. Each record is checked when its turn comes. */
async function offersView(
  resource: TranslatedResource,
  currentAdmin: CurrentAdmin | undefined,
  language: string,
): Promise<boolean> {
  const { [TRANSLATE_ACTION]: view, [NEXT_ACTION]: next } = resource.decorate().actions
  if (!view || !next?.isAccessible(currentAdmin)) return false
  try {
    if (!view.isAccessible(currentAdmin) || !view.isVisible(currentAdmin)) return false
  } catch {
    // AdminJS never asks a record action's rule without a record, so the app's may count on one.
  }
  return mayEdit(resource, currentAdmin, language, undefined)
}

async function getCoverage(resource: TranslatedResource, caller: Caller): Promise<ResourceCoverage[]> {
  const coverage = await withinList(resource, caller, {}, (scope) =>
    new SequelizeStore(resource.model, { scope }).count(),
  )
  if (!coverage?.languages.length) return []

  const languages = coverage.languages.map(async (counts) => ({
    ...counts,
    mayTranslate: await offersView(resource, caller.context.currentAdmin, counts.language),
  }))
  const jobs: JobName[] = []
  const obstacles: ResourceCoverage['obstacles'] = {}
  for (const job of Object.keys(JOBS) as JobName[]) {
    const action = resource.decorate().actions[JOBS[job].action]
    if (getActionSettings(action).custom?.[SETTINGS_KEY] && action?.isAccessible(caller.context.currentAdmin))
      jobs.push(job)
    else obstacles[job] = findJobObstacle(resource, job) ?? 'notAllowed'
  }
  const { total } = coverage
  const locks = await listLocks(resource, caller.context.currentAdmin, undefined)
  return [
    {
      id: resource.decorate().id(),
      total,
      jobs,
      obstacles,
      ...(locks.length > 0 && { locks }),
      languages: await Promise.all(languages),
    },
  ]
}

async function getWordsLeft(
  resource: TranslatedResource | undefined,
  caller: Caller,
): Promise<WordsResponse> {
  const words: WordsResponse['words'] = {}
  if (resource?.model.primaryKeyAttributes.length !== 1) return { words, isDone: true }
  const position = await withinList(resource, caller, {}, (scope) => {
    const store = new SequelizeStore(resource.model, { scope, call: { useMaster: false } })
    return runBatches(store.parseId(caller.request.query?.after ?? ''), (after) =>
      countWordsLeft(store, after, words),
    )
  })
  return { words, isDone: true, ...position }
}

/**
 * A matrix of the translated resources by languages, with links to what is left to do. It serves as a page or as
 * the dashboard.
 *
 * @example
 * new AdminJS({ resources: [translatedResource(Question)], pages: { translations: translationsPage() } })
 * new AdminJS({ resources: [translatedResource(Question)], dashboard: translationsPage() })
 */
export function translationsPage(): AdminPage {
  return {
    icon: 'BarChart2',
    component: COMPONENTS.coverage,
    async handler(request, response, context): Promise<CoverageResponse | WordsResponse> {
      const caller = { request, response, context }
      const { resource: id, words } = request.query ?? {}
      const wanted = context._admin.resources
        .filter(isTranslated)
        .filter((each) => id === undefined || each.decorate().id() === id)
      if (words) return getWordsLeft(wanted[0], caller)
      const resources: ResourceCoverage[] = []
      // One after the other: each query reads a whole table, and the app needs its connections too.
      for (const resource of wanted) resources.push(...(await getCoverage(resource, caller)))
      return { resources }
    },
  }
}
