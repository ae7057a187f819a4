/** The coverage page: how far each resource is translated into each language. */
import type { AdminPage, CurrentAdmin } from 'adminjs'

import { countCoverage, type Coverage } from '../../workflow/coverage.js'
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
} from '../contract.js'
import type { Caller } from '../feature/run-action.js'
import { mayEdit } from '../form/permissions.js'
import { throughList } from '../list/through-list.js'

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
  let coverage: Coverage | undefined
  const listed = await throughList(resource, caller, async (where) => {
    coverage = await countCoverage(resource.model, where)
    return []
  })
  if (!listed || !coverage?.languages.length) return []

  const languages = coverage.languages.map(async (counts) => ({
    ...counts,
    mayTranslate: await offersView(resource, caller.context.currentAdmin, counts.language),
  }))
  const jobs = (Object.keys(JOBS) as JobName[]).filter((job) => {
    const action = resource.decorate().actions[JOBS[job].action]
    return (
      getActionSettings(action).custom?.[SETTINGS_KEY] && action?.isAccessible(caller.context.currentAdmin)
    )
  })
  return [
    { id: resource.decorate().id(), total: coverage.total, jobs, languages: await Promise.all(languages) },
  ]
}

/**
 * A page with the progress of each translated resource in each language, and links to what is left to do.
 *
 * @example
 * new AdminJS({ resources: [translatedResource(Question)], pages: { translations: translationsPage() } })
 */
export function translationsPage(): AdminPage {
  return {
    icon: 'BarChart2',
    component: COMPONENTS.coverage,
    async handler(request, response, context): Promise<CoverageResponse> {
      const resources: ResourceCoverage[] = []
      // One after the other: each query reads a whole table, and the app needs its connections too.
      for (const resource of context._admin.resources) {
        if (isTranslated(resource))
          resources.push(...(await getCoverage(resource, { request, response, context })))
      }
      return { resources }
    },
  }
}
