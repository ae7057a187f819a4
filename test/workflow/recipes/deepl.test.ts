// The DeepL recipe, with the official client, against a loopback server that follows DeepL's documented behaviour.
import { readFileSync } from 'node:fs'
import { translated } from 'adminjs-translated-fields/sequelize'
import { translateMissing } from 'adminjs-translated-fields/workflow'
import { DeepLClient } from 'deepl-node'
import express from 'express'
import { SaxesParser } from 'saxes'
import { DataTypes } from 'sequelize'
import { expect, it, onTestFinished, vi } from 'vitest'
import { createDeepLSuggest } from '../../../examples/deepl.js'
import { describeBackends } from '../../support/backends.js'
import { listen } from '../../support/listen.js'
import { call, readFailure } from './call.js'

// The client lists the languages only in its types.
const types = readFileSync(
  new URL('../../../node_modules/deepl-node/dist/types.d.ts', import.meta.url),
  'utf8',
)
const listCodes = (kind) =>
  [...types.matchAll(new RegExp(`type (?:Common|${kind})LanguageCode = (.+)`, 'g'))].flatMap(([, union]) =>
    union.toLowerCase().match(/(?<=')[\w-]+(?=')/g),
  )
const [SOURCES, TARGETS] = [listCodes('Source'), listCodes('Target')]

function isXml(text) {
  try {
    new SaxesParser().write(`<root>${text}</root>`).close()
    return true
  } catch {
    return false
  }
}

function findRefusal({ source_lang, target_lang, tag_handling }, texts) {
  if (texts.length > 50) return 'Too many texts.'
  if (!SOURCES.includes(source_lang.toLowerCase())) return "Value for 'source_lang' not supported."
  if (!TARGETS.includes(target_lang.toLowerCase())) return "Value for 'target_lang' not supported."
  if (tag_handling === 'xml' && !texts.every(isXml)) return 'Tag handling parsing failed, please check input.'
}

/** Translates into capitals, except for markup and for what the request protects. */
function translate(text, { tag_handling, ignore_tags }) {
  if (!tag_handling) return text.toUpperCase()
  const ignored = tag_handling === 'html' ? '<\\w+ [^>]*translate="no"[^>]*>' : `<${ignore_tags}>`
  const pattern = new RegExp(`${ignored}[^<]*|<[^>]*>|&\\w+;|([^<&]+)`, 'g')
  return text.replace(pattern, (match, words) => words?.toUpperCase() ?? match)
}

/** `statuses` are those of the first answers. */
async function serve({ statuses = [], key = 'key' } = {}) {
  const requests = []
  const app = express().post(
    '/v2/translate',
    express.urlencoded({ limit: 128 * 1024 }),
    (request, response) => {
      const { body } = request
      const texts = [body.text].flat()
      const status = statuses[requests.push({ ...body, texts }) - 1] ?? 200
      if (request.get('Authorization') !== 'DeepL-Auth-Key key') return response.sendStatus(403)
      if (status !== 200) return response.status(status).json({ message: 'No' })
      const message = findRefusal(body, texts)
      if (message) return response.status(400).json({ message })
      response.json({
        translations: texts.map((text) => ({
          text: translate(text, body),
          detected_source_language: 'EN',
          billed_characters: text.length,
        })),
      })
    },
  )
  return { requests, suggest: createDeepLSuggest(key, await listen(app)) }
}

const keep = (...terms) => terms.map((term) => ({ term, translation: term, keep: true }))

it.each([
  ['zh', 'zh', 'zh-HANS'],
  ['zh-CN', 'zh', 'zh-HANS'],
  ['zh-TW', 'zh', 'zh-HANT'],
  ['zh-Hans-HK', 'zh', 'zh-HANS'],
  ['no', 'nb', 'nb'],
  ['es', 'es', 'es'],
  ['es-MX', 'es', 'es-419'],
  ['de-AT', 'de', 'de'],
  ['de-CH', 'de', 'de-CH'],
  ['fr-CA', 'fr', 'fr-CA'],
  ['en', 'en', 'en-GB'],
  ['en-AU', 'en', 'en-GB'],
  ['en-US', 'en', 'en-US'],
  ['pt', 'pt', 'pt-PT'],
  ['pt_BR', 'pt', 'pt-BR'],
  ['fil', 'tl', 'tl'],
])('sends %s as the source %s and as the target %s', async (tag, source_lang, target_lang) => {
  const { suggest, requests } = await serve()
  await call(suggest, ['Tea'], { from: tag, to: tag })
  expect(requests).toMatchObject([{ source_lang, target_lang }])
})

it('reaches each language that the client lists, by its own code', async () => {
  const { suggest, requests } = await serve()
  for (const from of SOURCES) await call(suggest, ['Tea'], { from, to: from })
  expect(SOURCES.length).toBeGreaterThan(100)
  expect(requests.map(({ source_lang }) => source_lang)).toEqual(SOURCES)
})

it.each([
  [{ to: 'rm-CH' }, 'DeepL does not translate into "rm-CH".'],
  [{ to: 'sr-Latn' }, 'DeepL does not translate into "sr-Latn".'],
  [{ from: 'rm' }, 'DeepL does not translate from "rm".'],
])('stops at %o, and names the language', async (languages, message) => {
  const { suggest } = await serve()
  expect(await readFailure(call(suggest, ['Tea'], languages))).toEqual({ message, stop: true })
})

it('sends 50 texts with 40,000 bytes of Japanese in one request', async () => {
  const { suggest, requests } = await serve()
  const texts = Array(50).fill(`${'茶'.repeat(266)}é`)
  expect([await call(suggest, texts), requests.length]).toEqual([texts.map((text) => text.toUpperCase()), 1])
})

it('divides texts that would be over 128 KiB with their marks', async () => {
  const { suggest, requests } = await serve()
  const texts = ['茶', '水'].map((word) => `Acme${word}`.repeat(2400))
  expect(await call(suggest, texts, { glossary: keep('Acme') })).toEqual(texts)
  expect(requests).toHaveLength(2)
})

it('sends one text without marks if it would be over 128 KiB with them', async () => {
  const { suggest, requests } = await serve()
  const texts = ['Acme茶'.repeat(5000)]
  await call(suggest, texts, { glossary: keep('Acme') })
  expect(requests).toMatchObject([{ texts }])
})

it('lets its client wait ten minutes for an answer', async () => {
  const translateText = vi.spyOn(DeepLClient.prototype, 'translateText')
  onTestFinished(() => translateText.mockRestore())
  await call((await serve()).suggest, ['Tea'])
  expect(translateText.mock.contexts[0].httpClient.minTimeout).toBe(600_000)
})

it('sends nothing after an abort', async () => {
  const { suggest, requests } = await serve()
  await expect(call(suggest, ['Tea'], { signal: AbortSignal.abort() })).rejects.toThrow('aborted')
  expect(requests).toEqual([])
})

it.each([
  [400, {}],
  [429, { retryAfter: 2 }],
  [456, { stop: true, message: 'The DeepL quota is used up.' }],
  [500, {}],
  [503, {}],
  [529, {}],
])('throws %i as an error with %o, and does not retry', async (status, failure) => {
  const { suggest, requests } = await serve({ statuses: [status] })
  expect(await readFailure(call(suggest, ['Tea']))).toEqual({ message: expect.any(String), ...failure })
  expect(requests).toHaveLength(1)
})

it('stops at a wrong key', async () => {
  const { suggest } = await serve({ key: 'wrong' })
  expect(await readFailure(call(suggest, ['Tea']))).toEqual({ message: 'DeepL refuses the key.', stop: true })
})

it.each([
  ['text', ['Apple'], 'Apple, apples and pineapple', 'Apple, apples AND PINEAPPLE'],
  ['text', ['Apple', 'Apple Watch'], 'An Apple Watch', 'AN Apple Watch'],
  ['text', ['At&t', 'c++', 'amp'], 'At&t <x> & c++\n&lt;', 'At&t <X> & c++\n&LT;'],
  ['text', ['Apple'], '新しいAppleの店', '新しいAppleの店'],
  ['html', ['Apple'], '<a title="Apple">an Apple</a>', '<a title="Apple">AN Apple</a>'],
  [
    'html',
    ['At&t'],
    '<span translate="no">by</span> At&amp;t now',
    '<span translate="no">by</span> At&amp;t NOW',
  ],
])('in %s, keeps %j of %j', async (format, terms, text, expected) => {
  const { suggest } = await serve()
  expect(await call(suggest, [text], { format, glossary: keep(...terms) })).toEqual([expected])
})

it('puts no mark into an address or a placeholder', async () => {
  const { suggest, requests } = await serve()
  await call(suggest, ['Acme {acme} https://acme.example'], { glossary: keep('Acme') })
  expect(requests[0].texts).toEqual(['<x>Acme</x> {acme} https://acme.example'])
})

it('does not keep a term that has a translation', async () => {
  const { suggest } = await serve()
  const glossary = [{ term: 'tea', translation: 'Tee', keep: false }]
  expect(await call(suggest, ['tea'], { glossary })).toEqual(['TEA'])
})

describeBackends(
  'a run with DeepL',
  (backend) => {
    it('stores every text, with its kept terms, though the service fails once', async () => {
      const { suggest } = await serve({ statuses: [503] })
      const Post = await backend.model({ title: translated(DataTypes.TEXT, { trackChanges: true }) })
      const tea = '茶'.repeat(400)
      await Post.bulkCreate(Array.from({ length: 60 }, (_, at) => ({ title_en: `Acme tea ${tea} ${at}` })))
      const result = await translateMissing(Post, {
        to: 'de',
        suggest,
        glossary: [{ term: 'Acme', keep: true }],
      })
      expect(result).toMatchObject({ translated: 60, errors: [] })
      expect((await Post.findByPk(60)).title_de).toBe(`Acme TEA ${tea} 59`)
    })
  },
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'json' },
)
