import { ApiClient, type ReduxState, type ResourceJSON } from 'adminjs'
import { useEffect, useState } from 'react'
import { useSelector, useStore } from 'react-redux'
import { useParams } from 'react-router-dom'

import type { CoverageResponse, ResourceCoverage, WordsResponse } from '../../src/admin/contract.js'
import { describeAgain } from '../page/use-current-languages.js'
import { hasQueries, listLanguages } from '../settings.js'

/** One resource of the matrix. It is filled in as the server answers. */
export interface CoverageRow {
  resource: ResourceJSON
  coverage?: ResourceCoverage | undefined
  /** By language, once all are counted. */
  words?: Record<string, number> | undefined
  hasFailed?: boolean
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

    async function ask<Data>(params: object): Promise<Data> {
      const api = new ApiClient()
      const { data } = await (pageName
        ? api.getPage({ pageName, params, signal })
        : api.getDashboard({ params, signal }))
      return data as Data
    }

    async function countRecords(resource: ResourceJSON): Promise<void> {
      const [coverage] = (await ask<CoverageResponse>({ resource: resource.id })).resources
      const isNew = ({ language }: { language: string }): boolean =>
        !listLanguages(resource).includes(language)
      if (coverage?.languages.some(isNew)) await describeAgain(store, resource)
      show(resource, { coverage, isRefused: !coverage, hasFailed: false })
    }

    async function countWords(resource: ResourceJSON): Promise<void> {
      const words: Record<string, number> = {}
      for (let step: WordsResponse | undefined; !step?.isDone;) {
        step = await ask<WordsResponse>({ resource: resource.id, words: true, after: step?.after })
        for (const [language, count] of Object.entries(step.words))
          words[language] = (words[language] ?? 0) + count
      }
      show(resource, { words })
    }

    async function countAll(): Promise<void> {
      for (const count of [countRecords, countWords]) {
        for (const resource of resources)
          if (!signal.aborted) await count(resource).catch(() => show(resource, { hasFailed: true }))
      }
    }

    void countAll()
    return () => controller.abort()
  }, [pageName, round])

  return resources.flatMap((resource) =>
    answers[resource.id]?.isRefused ? [] : { resource, ...answers[resource.id] },
  )
}
