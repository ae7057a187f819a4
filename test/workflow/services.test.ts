// The recipes, with the official clients, against loopback servers that follow the services' documented behaviour.
import { translated } from 'adminjs-translated-fields/sequelize'
import { translateMissing } from 'adminjs-translated-fields/workflow'
import express from 'express'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { createDeepLSuggest } from '../../examples/deepl.js'
import { createOpenAiSuggest } from '../../examples/openai.js'
import { describeBackends } from '../support/backends.js'
import { listen } from '../support/listen.js'

describeBackends(
  'a translation service',
  (backend) => {
    async function createPosts(count, text) {
      const Post = await backend.model({ title: translated(DataTypes.TEXT, { trackChanges: true }) })
      await Post.bulkCreate(Array.from({ length: count }, (_, at) => ({ title_en: `${text} ${at}` })))
      return Post
    }

    it('DeepL: stays within 128 KiB, waits after 429, and stops at 456', async () => {
      const statuses = []
      const app = express().post(
        '/v2/translate',
        express.urlencoded({ limit: 128 * 1024 }),
        (request, response) => {
          const texts = [request.body.text].flat()
          const isAllowed = request.get('Authorization') === 'DeepL-Auth-Key key'
          const status = !isAllowed
            ? 403
            : texts.length > 50
              ? 400
              : ([429, 200, 200, 456][statuses.length] ?? 200)
          statuses.push(status)
          const translations = texts.map((text) => ({
            text: `${request.body.target_lang} ${text}`,
            detected_source_language: 'EN',
            billed_characters: 1,
          }))
          response.status(status).json(status === 200 ? { translations } : { message: 'No' })
        },
      )
      const url = await listen(app)
      const Post = await createPosts(60, '茶'.repeat(400))
      const run = (key) => translateMissing(Post, { to: 'de', suggest: createDeepLSuggest(key, url) })
      expect(await run('key')).toMatchObject({
        translated: 50,
        errors: [{ message: 'The DeepL quota is used up.' }],
      })
      expect(await run('wrong')).toMatchObject({
        translated: 0,
        errors: [{ message: 'DeepL refuses the key.' }],
      })
      expect(await run('key')).toMatchObject({ translated: 10, errors: [] })
      expect(statuses).toEqual([429, 200, 200, 456, 403, 200])
      expect((await Post.findByPk(60)).title_de).toMatch(/^de 茶+ 59$/i)
    })

    it('OpenAI: waits after a rate limit, halves a request whose answer is cut, and stops at an empty quota', async () => {
      const refusals = { 0: 'rate_limit_exceeded', 4: 'insufficient_quota' }
      const calls = []
      const app = express().post('/v1/chat/completions', express.json(), (request, response) => {
        const call = JSON.parse(request.body.messages.at(-1).content)
        const code = refusals[calls.push(call) - 1]
        if (code)
          return response
            .status(429)
            .set('Retry-After', '1')
            .json({ error: { code, type: code, message: 'No' } })
        const content = JSON.stringify({
          texts: call.texts.map((text) => text.replace('Tea', call.glossary[0].translation)),
        })
        const isCut = call.texts.length > 30
        response.json({
          choices: [
            {
              finish_reason: isCut ? 'length' : 'stop',
              message: { content: isCut ? content.slice(0, 99) : content },
            },
          ],
        })
      })
      const suggest = createOpenAiSuggest({
        model: 'local',
        apiKey: 'key',
        baseURL: `${await listen(app)}/v1`,
      })
      const Post = await createPosts(60, 'Tea')
      const result = await translateMissing(Post, {
        to: 'de',
        suggest,
        glossary: [{ term: 'tea', translations: { de: 'Tee' } }],
      })
      expect(result).toMatchObject({
        translated: 50,
        errors: [{ code: 'stopped', message: 'The quota is used up.' }],
      })
      expect([calls.map(({ texts }) => texts.length), (await Post.findByPk(50)).title_de]).toEqual([
        [50, 50, 25, 25, 10],
        'Tee 49',
      ])
    })
  },
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'json' },
)
