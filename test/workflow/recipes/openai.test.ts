// The OpenAI recipe, with the official client, against a loopback server that follows the API's documented behaviour.
import { once } from 'node:events'
import { translated } from 'adminjs-translated-fields/sequelize'
import { translateMissing } from 'adminjs-translated-fields/workflow'
import express from 'express'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { createOpenAiSuggest } from '../../../examples/openai.js'
import { describeBackends } from '../../support/backends.js'
import { listen } from '../../support/listen.js'
import { call, readFailure } from './call.js'

const JSON_ANSWER = '{"texts":["Tee {name}"]}'

/** `answer` gets the response, the recipe's message and the request's body. */
async function serve(answer, options = {}) {
  const requests = []
  const app = express().post('/v1/chat/completions', express.json(), (request, response) => {
    const { body } = request
    requests.push(body)
    if (request.get('Authorization') !== 'Bearer key') return fail(response, 401, { code: 'invalid_api_key' })
    if (body.model !== 'local') return fail(response, 404, { code: 'model_not_found' })
    if (body.response_format && !/json/i.test(JSON.stringify(body.messages)))
      return fail(response, 400, { message: "'messages' must contain the word 'json'." })
    answer(response, JSON.parse(body.messages.at(-1).content), body)
  })
  const baseURL = `${await listen(app)}/v1`
  return { requests, suggest: createOpenAiSuggest({ model: 'local', apiKey: 'key', baseURL, ...options }) }
}

const fail = (response, status, error = {}) =>
  response.status(status).json({ error: { message: 'No', ...error } })
const complete = (response, message, finish_reason = 'stop') =>
  response.json({ choices: [{ finish_reason, message }] })

it.each([
  ["'response_format.type' must be 'json_schema' or 'text'"],
  [{ message: 'This model does not support the parameter.', param: 'response_format' }],
])('asks only once for json_object if the server answers %j', async (error) => {
  const { suggest, requests } = await serve((response, _, { response_format }) =>
    response_format ? response.status(400).json({ error }) : complete(response, { content: JSON_ANSWER }),
  )
  for (let count = 0; count < 2; count++) expect(await call(suggest, ['Tea {name}'])).toEqual(['Tee {name}'])
  expect(requests.map(({ response_format }) => response_format?.type)).toEqual([
    'json_object',
    undefined,
    undefined,
  ])
})

it.each([
  `Here it is:\n\`\`\`json\n${JSON_ANSWER}\n\`\`\``,
  `<think>I keep {name}.\n</think>\n${JSON_ANSWER}`,
])('finds the JSON in %j', async (content) => {
  const { suggest } = await serve((response) => complete(response, { content }))
  expect(await call(suggest, ['Tea {name}'])).toEqual(['Tee {name}'])
})

it.each([
  ['length', { content: JSON_ANSWER.slice(0, 15) }, "The model's answer was cut short."],
  ['content_filter', { content: JSON_ANSWER }, 'The model refuses to translate the text.'],
  ['stop', { content: null, refusal: 'I cannot help.' }, 'The model refuses to translate the text.'],
  ['stop', { content: 'I cannot help.' }, "The model's answer is not JSON."],
])('throws an ordinary error if a completion ends with %s and %j', async (reason, answer, message) => {
  const { suggest } = await serve((response) => complete(response, answer, reason))
  expect(await readFailure(call(suggest, ['Tea']))).toEqual({ message })
})

it.each([
  [400, { code: 'context_length_exceeded' }, {}, {}],
  [429, { code: 'rate_limit_exceeded' }, {}, { retryAfter: 5 }],
  [429, { code: 'rate_limit_exceeded' }, { 'Retry-After': '7' }, { retryAfter: 7 }],
  [429, { code: 'rate_limit_exceeded' }, { 'Retry-After-Ms': '250' }, { retryAfter: 0.25 }],
  [429, { code: 'rate_limit_exceeded', message: 'Request too large for local on tokens per min.' }, {}, {}],
  [429, { code: 'insufficient_quota' }, {}, { stop: true, message: 'The quota is used up.' }],
  [500, {}, {}, {}],
  [503, {}, {}, {}],
  [529, {}, {}, {}],
])('throws %i %j %j as an error with %j, and does not retry', async (status, error, headers, failure) => {
  const { suggest, requests } = await serve((response) => fail(response.set(headers), status, error))
  expect(await readFailure(call(suggest, ['Tea']))).toEqual({ message: expect.any(String), ...failure })
  expect(requests).toHaveLength(1)
})

it.each([
  [{ apiKey: 'wrong' }, 'The service refuses the key.'],
  [{ model: 'other' }, 'The service has no model "other", or its address is wrong.'],
])('stops if it was given %j', async (options, message) => {
  const { suggest } = await serve(undefined, options)
  expect(await readFailure(call(suggest, ['Tea']))).toEqual({ message, stop: true })
})

it('closes its request when the signal aborts', async () => {
  const controller = new AbortController()
  let closed
  const { suggest } = await serve((response) => {
    closed = once(response, 'close')
    controller.abort()
  })
  await expect(call(suggest, ['Tea'], { signal: controller.signal })).rejects.toThrow('aborted')
  await closed
})

describeBackends(
  'a run with OpenAI',
  (backend) => {
    it('stores every text, with its glossary, though long answers are cut short', async () => {
      const { suggest } = await serve((response, { texts, glossary }) => {
        const content = JSON.stringify({
          texts: texts.map((text) => text.replace('Tea', glossary[0]?.translation)),
        })
        if (texts.length > 30) complete(response, { content: content.slice(0, 99) }, 'length')
        else complete(response, { content })
      })
      const Post = await backend.model({ title: translated(DataTypes.TEXT, { trackChanges: true }) })
      await Post.bulkCreate(Array.from({ length: 60 }, (_, at) => ({ title_en: `Tea ${at}` })))
      const glossary = [{ term: 'tea', translations: { de: 'Tee' } }]
      const result = await translateMissing(Post, { to: 'de', suggest, glossary })
      expect(result).toMatchObject({ translated: 60, errors: [] })
      expect((await Post.findByPk(50)).title_de).toBe('Tee 49')
    })
  },
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'json' },
)
