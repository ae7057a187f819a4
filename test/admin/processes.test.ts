import { fork } from 'node:child_process'
import { once } from 'node:events'
import { describe, expect, it, onTestFinished } from 'vitest'
import { clientOf } from '../support/admin.js'
import { createDatabase, dialects } from '../support/backends.js'
import { keepHistory, writesOf } from './processes/history.js'
import { definePost, INPUTS } from './processes/model.js'

const EDITORS = 20
const SAVES = 2000
const RECORDS = 5

async function startApp(url: string) {
  const child = fork(new URL('processes/app.ts', import.meta.url), {
    execArgv: ['--import', 'tsx'],
    env: { ...process.env, DATABASE_URL: url, ADMIN_JS_SKIP_BUNDLE: 'true' },
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  const [address] = await Promise.race([once(child, 'message'), once(child, 'exit')])
  if (typeof address !== 'string') throw new Error('The app ended before it listened.')
  return { child, api: clientOf(address) }
}

/** Two or three different inputs, in every combination of storages as the saves go by. */
function inputsOf(save: number) {
  const step = 1 + (Math.floor(save / INPUTS.length) % (INPUTS.length - 1))
  return [0, 1, 2].slice(save % 2).map((at) => INPUTS[(save * 7 + at * step) % INPUTS.length])
}

/** Has the editors save, and kills the first app half-way. Gives every POST with what its editor knew. */
async function editTogether([doomed, survivor]) {
  const posts = []
  let started = 0
  let acknowledged = 0

  /** Sends to the app whose turn it is, as a load balancer would. Undefined if it dies before answering. */
  async function send(turn: number, id: number, params?: object) {
    const app = turn % 2 === 0 && !doomed.child.killed ? doomed : survivor
    return app.api.edit(id, params).catch((error) => {
      // A lost connection is a TypeError, an HTTP error is not.
      if (!app.child.killed || !(error instanceof TypeError)) throw error
    })
  }

  async function work(editor: number) {
    const id = 1 + (editor % RECORDS)
    const open = async () => (await survivor.api.edit(id)).params
    let form = await open()
    let turn = editor
    while (started < SAVES) {
      const save = started++
      const inputs = inputsOf(save)
      const known = Object.fromEntries(inputs.map((input) => [input, form[input] ?? null]))
      for (let attempt = 0, outcome; outcome !== 'acknowledged'; attempt++) {
        // No text is posted twice, so a stored one tells which POST wrote it.
        const text = `save ${save}, attempt ${attempt}`
        const written = Object.fromEntries(inputs.map((input) => [input, text]))
        const answer = await send(turn++, id, { ...form, ...written })
        const errors = Object.entries(answer?.errors ?? {})
        outcome = !answer ? 'unanswered' : errors.length > 0 ? 'refused' : 'acknowledged'
        posts.push({ text, outcome, write: { id, replaced: { ...known }, written } })

        form = answer ? { ...form, ...answer.params } : await open()
        if (!answer) for (const input of inputs) known[input] = form[input] ?? null
        for (const [input, error] of errors) {
          expect(error.type).toBe('conflict')
          known[input] = error.options.theirs
        }
      }
      if (++acknowledged === SAVES / 2) doomed.child.kill('SIGKILL')
    }
  }

  await Promise.all(Array.from({ length: EDITORS }, (_, editor) => work(editor)))
  return posts
}

describe.runIf(dialects.includes('postgres'))('two processes on one PostgreSQL', () => {
  it('lose no save and write none by half, though one is killed', { timeout: 300_000 }, async () => {
    const { url, drop } = await createDatabase('postgres')
    const Post = definePost(url)
    onTestFinished(() => Post.sequelize.close().finally(drop))
    await Post.sequelize.sync()
    await Post.bulkCreate(Array.from({ length: RECORDS }, () => ({})))
    await keepHistory(Post.sequelize)

    const apps = await Promise.all([startApp(url), startApp(url)])
    const posts = await editTogether(apps)
    const writes = await writesOf(Post.sequelize)

    const postsThatWere = (outcome: string) => posts.filter((post) => post.outcome === outcome)
    expect(apps[0].child.signalCode).toBe('SIGKILL')
    expect(postsThatWere('acknowledged')).toHaveLength(SAVES)
    expect(postsThatWere('refused').length).toBeGreaterThan(0)

    // Each write is the whole of one POST and nothing more, and replaces only what its editor was shown.
    const unwritten = new Map(posts.map((post) => [post.text, post]))
    for (const write of writes) {
      const [text] = Object.values(write.written)
      expect(write).toEqual(unwritten.get(text)?.write)
      expect(unwritten.get(text).outcome).not.toBe('refused')
      unwritten.delete(text)
    }
    expect([...unwritten.values()].filter((post) => post.outcome === 'acknowledged')).toEqual([])

    for (const post of await Post.findAll()) {
      const own = writes.filter((write) => write.id === post.id)
      expect(post.toJSON()).toMatchObject(Object.assign({}, ...own.map((write) => write.written)))
    }
  })
})
