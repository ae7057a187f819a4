// An admin on a loopback port, and the requests by which its pages drive a job.
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import AdminJSExpress from '@adminjs/express'
import * as Adapter from '@adminjs/sequelize'
import AdminJS from 'adminjs'
import { translatedResource, translationsPage } from 'adminjs-translated-fields'
import type { Suggest } from 'adminjs-translated-fields/workflow'
import express from 'express'
import type { ArticleModel } from './article.js'

interface Step {
  after?: string
  isDone: boolean
  counts: Record<string, number>
  words: Record<string, number>
}

/** Passes each answer's `after` on unread, and adds up what `count` finds in the answers. */
async function runSteps(send: (after?: string) => Promise<Step>, count: (step: Step) => number | undefined) {
  let [done, steps] = [0, 0]
  for (let step: Step | undefined; !step?.isDone; steps++) {
    step = await send(step?.after)
    done += count(step) ?? 0
  }
  return { done, steps }
}

export async function startAdmin(Article: ArticleModel, suggest?: Suggest) {
  AdminJS.registerAdapter(Adapter)
  const admin = new AdminJS({
    resources: [translatedResource(Article, { suggest })],
    dashboard: translationsPage(),
  })
  const server = express().use('/admin', AdminJSExpress.buildRouter(admin)).listen(0, '127.0.0.1').unref()
  await once(server, 'listening')
  const api = `http://127.0.0.1:${(server.address() as AddressInfo).port}/admin/api`

  async function send<Answer>(path: string, body?: object): Promise<Answer> {
    const post = {
      method: 'POST',
      body: JSON.stringify(body),
      headers: { 'Content-Type': 'application/json' },
    }
    const response = await fetch(`${api}/${path}`, body && post)
    const answer = await response.json()
    if (!response.ok || answer.notice || answer.stopped)
      throw new Error(`The admin answered ${path} with ${JSON.stringify(answer)}`)
    return answer
  }

  return {
    runJob: (action: string, counted: string) =>
      runSteps(
        (after) => send(`resources/articles/actions/${action}`, { language: 'de', after }),
        ({ counts }) => counts[counted],
      ),
    countWords: () =>
      runSteps(
        (after = '') =>
          send(`dashboard?${new URLSearchParams({ resource: 'articles', words: 'true', after })}`),
        ({ words }) => words.de,
      ),
    countRecords: async () =>
      (await send<{ resources: { total: number }[] }>('dashboard')).resources[0]?.total,
  }
}
