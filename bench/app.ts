// Starts one side's app in a child process, and times the requests sent to it.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import type { Cell, Side } from './cell.js'
import type { JobName } from './server/jobs.js'

export interface Timed<Answer> {
  ms: number
  answer: Answer
}

export type App = ReturnType<typeof startApp>

export function startApp(side: Side) {
  const child = fork(new URL('server/main.ts', import.meta.url), [side], {
    env: { ...process.env, NODE_ENV: 'production', ADMIN_JS_SKIP_BUNDLE: 'true' },
    // Stdout is kept for the report.
    stdio: ['ignore', 2, 2, 'ipc'],
  })
  const ended = once(child, 'exit')
  const nextMessage = () => Promise.race([once(child, 'message'), ended.then(() => undefined)])
  const imported = nextMessage()
  let origin: string

  /** The clock stops at the answer's last byte, before it is parsed. */
  async function send<Answer>(path: string, options?: RequestInit): Promise<Timed<Answer>> {
    const start = performance.now()
    const response = await fetch(origin + path, options)
    const text = await response.text()
    const ms = performance.now() - start
    if (!response.ok) throw new Error(`The ${side} app answered ${path} with ${response.status}: ${text}`)
    return { ms, answer: JSON.parse(text) }
  }

  return {
    side,
    /** Call it once the tables are ready. */
    async serve(url: string, cell: Cell) {
      const listening = (await imported) && child.send({ url, cell }) && (await nextMessage())
      if (!listening) throw new Error(`The ${side} app did not start.`)
      origin = `http://127.0.0.1:${listening[0]}`
    },
    /** AdminJS's API, for a German reader. A form is posted as the browser does it. */
    api<Answer>(path: string, query: Record<string, string> = {}, form?: FormData) {
      return send<Answer>(`/admin/api/resources/${path}?${new URLSearchParams(query)}`, {
        headers: { 'X-Content-Language': 'de' },
        ...(form && { method: 'POST', body: form }),
      })
    },
    job: async (name: JobName) => (await send<Timed<string[]>>(`/jobs/${name}`)).answer,
    /** The most that the process has held so far, in MB. */
    peakMemory: async () => (await send<number>('/memory')).answer,
    async stop() {
      child.kill()
      await ended
    },
  }
}
