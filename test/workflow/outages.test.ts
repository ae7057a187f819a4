// Services that hang, fail, limit the rate and write slowly, in a script and in the admin's steps.
import { setTimeout as sleep } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { translated } from 'adminjs-translated-fields/sequelize'
import { translateMissing } from 'adminjs-translated-fields/workflow'
import { DataTypes } from 'sequelize'
import { describe, expect, it } from 'vitest'
import { serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

const shout = ({ texts }) => texts.map((text) => text.toUpperCase())
const hang = () => new Promise(() => undefined)
const fail = (properties = {}) => Promise.reject(Object.assign(new Error('key=123'), properties))
const sum = (texts) => texts.join('').length
const article = (paragraphs) =>
  Array.from({ length: paragraphs }, (_, at) => `Part ${at} ${'tea '.repeat(48)}ends.`).join('\n\n')
const numbered = (count) => Array.from({ length: count }, (_, at) => `Text ${at}`)

/** Each takes a model and its service, and gives what the whole run reported. */
const RUNNERS = {
  async 'in a script'(Post, suggest, timeout) {
    const result = await translateMissing(Post, { to: 'de', suggest, timeout })
    const stopped = result.errors.find(({ code }) => code === 'stopped')?.message
    return { ...result, stopped, errors: result.errors.filter(({ code }) => code !== 'stopped') }
  },
  async 'in the admin'(Post, suggest, suggestTimeout) {
    const api = await serveAdmin(Post, {}, { suggest, suggestTimeout })
    const total = { translated: 0, characters: 0, errors: [], stopped: undefined }
    for (let step; !step?.isDone && !total.stopped;) {
      step = await api.post('translateMissing', { language: 'de', after: step?.after })
      expect(JSON.stringify(step)).not.toContain('key=123')
      total.translated += step.counts.translated
      total.characters += step.counts.characters
      total.errors.push(...step.errors)
      total.stopped = step.stopped
    }
    return total
  },
}

describeBackends(
  'a run',
  (backend) => {
    async function createPosts(titles) {
      const Post = await backend.model({ title: translated(DataTypes.TEXT, { trackChanges: true }) })
      await Post.bulkCreate(titles.map((title) => ({ title })))
      return Post
    }

    /** `answer` gets the call and its number, from 1. */
    function watch(answer) {
      const calls = []
      const answered = []
      async function suggest(call) {
        const answers = await answer(call, calls.push(call))
        answered.push(...call.texts)
        return answers
      }
      return { suggest, calls, answered, sent: () => calls.flatMap(({ texts }) => texts) }
    }

    describe.each(Object.entries(RUNNERS))('%s', (_, run) => {
      it('gives up on a service that hangs, also after a garbage collection', async () => {
        const { suggest, calls } = watch(() => sleep(10).then(collectGarbage).then(hang))
        const result = await run(await createPosts(['Tea']), suggest, 300)
        expect(result).toMatchObject({ translated: 0, errors: [], stopped: expect.any(String) })
        expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, true, true])
      })

      it('pays once for each part of a long text, although it has to wait between them', async () => {
        const text = article(400)
        const Post = await createPosts([text])
        const service = watch((call, number) => (number % 3 === 0 ? fail({ retryAfter: 0.01 }) : shout(call)))
        const result = await run(Post, service.suggest)
        expect(result).toMatchObject({ translated: 1, errors: [], characters: sum(service.sent()) })
        expect(sum(service.answered)).toBeLessThanOrEqual(text.length)
        expect((await Post.findOne()).title_de).toBe(text.toUpperCase())
      })

      it('shrinks its requests until a slow service answers in time', async () => {
        const text = article(30)
        const Post = await createPosts([text])
        const service = watch((call) => (sum(call.texts) > 1000 ? hang() : sleep(200, shout(call))))
        const result = await run(Post, service.suggest, 500)
        expect(result).toMatchObject({ translated: 1, errors: [], characters: sum(service.sent()) })
        expect(sum(service.answered.filter((each) => each !== 'Hello'))).toBeLessThanOrEqual(text.length)
        expect((await Post.findOne()).title_de).toBe(text.toUpperCase())
      })

      it('blames no text for an outage of one second', async () => {
        let end
        const { suggest, calls } = watch((call) =>
          Date.now() < (end ??= Date.now() + 1000) ? fail() : shout(call),
        )
        expect(await run(await createPosts(numbered(60)), suggest)).toMatchObject({
          translated: 60,
          errors: [],
        })
        expect(calls.length).toBeLessThan(10)
      })

      it('reports each bad text once, and translates the others', async () => {
        const service = watch((call) => (call.texts.join().includes('Bad') ? fail() : shout(call)))
        const titles = ['Bad 1', 'Bad 2', 'Bad 3', ...numbered(5), 'Bad 4']
        const { errors, ...result } = await run(await createPosts(titles), service.suggest)
        expect(errors.map(({ id, code }) => `${id} ${code}`)).toEqual(
          [1, 2, 3, 9].map((id) => `${id} suggest`),
        )
        expect(result).toMatchObject({ translated: 5, stopped: undefined, characters: sum(service.sent()) })
      })

      it('does not pay again for an answer that it has refused', async () => {
        const service = watch((call, number) => (number === 2 ? fail({ retryAfter: 0.01 }) : shout(call)))
        const { errors } = await run(await createPosts(['Hi {name}', article(125)]), service.suggest)
        expect(errors).toMatchObject([{ id: '1', code: 'placeholder' }])
        expect(service.answered.filter((text) => text === 'Hi {name}')).toHaveLength(1)
      })

      it('stops when another run is doing the same work, and says so', async () => {
        const Post = await createPosts(numbered(200))
        const { suggest, calls } = watch(async (call) => {
          await translateMissing(Post, { to: 'de', suggest: shout, where: { title_en: call.texts } })
          return shout(call)
        })
        expect(await run(Post, suggest)).toMatchObject({
          translated: 0,
          stopped: expect.stringMatching(/other ?run/i),
        })
        expect(calls).toHaveLength(1)
      })
    })

    it('says that a service is down, having sent little more than a probe', async () => {
      const { suggest, sent } = watch(() => fail())
      const { errors } = await translateMissing(await createPosts(['Tea']), { to: 'de', suggest })
      expect(errors).toEqual([{ code: 'stopped', message: expect.stringContaining('every text: key=123') }])
      expect(sent()).toEqual(['Tea', 'Tea', ...Array(5).fill('Hello')])
    })

    it('counts failed calls against the budget', async () => {
      const { suggest, sent } = watch(() => fail())
      const result = await translateMissing(await createPosts(['Green tea']), {
        to: 'de',
        suggest,
        maxCharacters: 20,
      })
      expect(result).toMatchObject({
        characters: 18,
        errors: [{ message: expect.stringContaining('budget') }],
      })
      expect(sum(sent())).toBe(18)
    })

    it('splits a text by its bytes', async () => {
      const text = Array.from({ length: 2000 }, (_, at) => `お茶を飲みます${1000 + at}。`).join('')
      const Post = await createPosts([text])
      const { suggest, calls } = watch(shout)
      await translateMissing(Post, { to: 'de', suggest })
      expect(calls.map(({ texts }) => Buffer.byteLength(texts.join('')) <= 40_000)).toEqual([true, true])
      expect((await Post.findOne()).title_de).toBe(text)
    })

    it('puts a space between the parts of a text whose source has none', async () => {
      const Post = await createPosts(['これはお茶です。'.repeat(2000)])
      const suggest = ({ texts }) => texts.map((text) => text.replaceAll('これはお茶です。', 'Tee. ').trim())
      await translateMissing(Post, { to: 'de', suggest })
      expect((await Post.findOne()).title_de).toBe('Tee. '.repeat(2000).trim())
    })

    it('pauses for a service that keeps asking to wait for no time', async () => {
      let end
      const { suggest } = watch((call) =>
        Date.now() < (end ??= Date.now() + 500) ? fail({ retryAfter: 0 }) : shout(call),
      )
      expect(await translateMissing(await createPosts(['Tea']), { to: 'de', suggest })).toMatchObject({
        errors: [],
      })
    })

    it('stores no text of which a part came back empty', async () => {
      const { suggest } = watch((call, number) => (number === 2 ? [''] : shout(call)))
      const { errors } = await translateMissing(await createPosts([article(400)]), { to: 'de', suggest })
      expect(errors).toMatchObject([{ code: 'empty' }])
    })

    it('starts no further call in a step of the admin once its time is up', async () => {
      const { suggest, calls } = watch((call) => sleep(1100, shout(call)))
      const api = await serveAdmin(await createPosts([article(400)]), {}, { suggest })
      expect(await api.post('translateMissing', { language: 'de' })).toMatchObject({ isDone: false })
      expect(calls).toHaveLength(1)
    })
  },
  // Requests do not depend on where values are stored, and these tests mostly wait.
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'columns' },
)
