import type { ReduxState, ResourceJSON } from 'adminjs'
import { useEffect, useState } from 'react'
import { useSelector, useStore } from 'react-redux'
import { useParams } from 'react-router-dom'

import type { CoverageResponse, ResourceCoverage, WordsResponse } from '../../src/admin/contract.js'
import { requestJson, UNREACHABLE } from '../exchange/request.js'
import { describeAgain } from '../page/use-current-languages.js'
import { hasQueries, listLanguages } from '../settings.js'

/** One resource of the matrix. It is filled in as the server answers. */
export interface CoverageRow {
  resource: ResourceJSON
  coverage?: ResourceCoverage | undefined
  /** By language, once all are counted. */
  words?: Record<string, number> | undefined
  /** Why its records or its words could not be counted. */
  failure?: string | undefined
}

type Answer = Omit<CoverageRow, 'resource'> & { isRefused?: boolean }

/** Counts one resource after the other, and then their words. A change of `round` counts again. */
export function useCoverage(round: unknown): CoverageRow[] {
  const store = useStore<ReduxState>()
  const { pageName } = useParams()
  const resources = useSelector((state: ReduxState) => state.resources).filter(hasQueries)
  const [answers, setAnswers] = useState<Record<string, Answer>>({})

  useEffect(() => {
    const controller = new AbortController()
    const { signal } = controller
    const show = ({ id }: ResourceJSON, answer: Answer): unknown =>
      signal.aborted || setAnswers((all) => ({ ...all, [id]: { ...all[id], ...answer } }))

    const path = pageName ? ['pages', pageName] : ['dashboard']

    async function countRecords(resource: ResourceJSON): Promise<unknown> {
      const { data, failure } = await requestJson<CoverageResponse>(
        path,
        { resource: resource.id },
        { signal },
      )
      const coverage = data?.resources[0]
      const isNew = ({ language }: { language: string }): boolean =>
        !listLanguages(resource).includes(language)
      if (coverage?.languages.some(isNew)) await describeAgain(store, resource)
      return show(resource, { coverage, isRefused: Boolean(data) && !coverage, failure })
    }

    async function countWords(resource: ResourceJSON): Promise<unknown> {
      const words: Record<string, number> = {}
      for (let step: WordsResponse | undefined; !step?.isDone;) {
        const query: Record<string, string | undefined> = {
          resource: resource.id,
          words: 'true',
          after: step?.after,
        }
        const { data, failure } = await requestJson<WordsResponse>(path, query, { signal })
        if (!data) return show(resource, { words: undefined, failure })
        step = data
        for (const [language, count] of Object.entries(step.words))
          words[language] = (words[language] ?? 0) + count
      }
      return show(resource, { words })
    }

    async function countAll(): Promise<void> {
      for (const count of [countRecords, countWords]) {
        for (const resource of resources)
          if (!signal.aborted) await count(resource).catch(() => show(resource, { failure: UNREACHABLE }))
      }
    }

    void countAll()
    return () => controller.abort()
  }, [pageName, round])

  return resources.flatMap((resource) =>
    answers[resource.id]?.isRefused ? [] : { resource, ...answers[resource.id] },
  )
}
