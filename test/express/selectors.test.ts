import { languageMiddleware } from 'adminjs-translated-fields/express'
import express from 'express'
import { describe, expect, it } from 'vitest'
import { clientOf, languages, report, site } from './site.js'

describe.each([[undefined], [{ languages }]])('the default selectors, with %j', (options) => {
  it('take the header, then the query, then the cookie', async () => {
    const ask = await site(options)
    const cookie = 'other=1; content_language=fr'
    expect((await ask('/?lang=de', { cookie, 'X-Content-Language': 'ar' })).language).toBe('ar')
    expect(await ask('/?lang=de', { cookie })).toMatchObject({
      title: 'Hallo',
      headers: { 'content-language': 'de', vary: 'X-Content-Language, Cookie' },
    })
    expect((await ask('/?lang=', { cookie })).language).toBe('fr')
    expect((await ask('/?lang=fr&lang=de')).language).toBe('de')
  })

  it('leave each field its own primary language where none is named', async () => {
    const ask = await site(options)
    expect(await ask('/', { 'Accept-Language': 'de' })).toMatchObject({
      language: options ? 'en' : null,
      title: 'Hello',
      own: 'Salut',
    })
    expect((await ask('/?lang=en')).own).toBe('Hi')
  })

  it('pass over what is no tag', async () => {
    const ask = await site(options)
    for (const query of ['lang=de%0D%0AX-Other:1', 'lang=%', 'lang=__proto__', 'lang[a]=de']) {
      const { language, headers } = await ask(`/?${query}`, { cookie: 'content_language=fr' })
      expect([language, headers['content-language']], query).toEqual(['fr', 'fr'])
    }
  })
})

it('gives a tag its configured spelling, and finds the base of a regional one', async () => {
  const ask = await site({ languages })
  expect((await ask('/?lang=PT_br')).language).toBe('pt-BR')
  expect((await ask('/?lang=fr-CA')).language).toBe('fr')
})

it('follows the order and the names that it is given', async () => {
  const ask = await site({ selectors: [{ cookie: 'site' }, { query: 'locale' }, { header: 'X-Locale' }] })
  const header = { 'X-Locale': 'ar' }
  expect((await ask('/?locale=de', { ...header, cookie: 'site=fr' })).language).toBe('fr')
  expect((await ask('/?locale=de', header)).language).toBe('de')
  expect(await ask('/?lang=de', { ...header, cookie: 'content_language=fr' })).toMatchObject({
    language: 'ar',
    headers: { vary: 'Cookie, X-Locale' },
  })
})

it('asks a function, and goes on where it gives nothing', async () => {
  const ask = await site({ languages, selectors: [({ path }) => path.split('/')[1], 'query'] })
  expect((await ask('/de/help?lang=fr')).language).toBe('de')
  const { language, headers } = await ask('/?lang=fr')
  expect([language, headers.vary]).toEqual(['fr', undefined])
})

it('refuses an async function', async () => {
  const ask = await site({ selectors: [() => Promise.reject(new Error('No user'))] })
  expect(await ask()).toMatchObject({ status: 500, text: expect.stringContaining('cannot be async') })
})

it('negotiates Accept-Language', async () => {
  const ask = await site({
    languages: ['en', 'de', 'pt_br', 'zh-Hans', 'zh-Hant'],
    selectors: ['accept-language', 'cookie'],
  })
  const outcomes = {
    'it, en;q=0.5, de;q=0.8': 'de',
    'de-AT, en;q=0.9': 'de',
    'de-AT, de;q=0, en;q=0.1': 'en',
    'de, *;q=0': 'de',
    'pt-PT, en;q=0.5': 'pt_br',
    'zh-Hant-TW': 'zh-Hant',
    it: 'zh-Hans',
    '*': 'zh-Hans',
    ';;q=,"': 'zh-Hans',
  }
  for (const [header, language] of Object.entries(outcomes)) {
    const answer = await ask('/', { 'Accept-Language': header, cookie: 'content_language=zh-Hans' })
    expect(answer.language, header).toBe(language)
  }
  expect((await ask('/', { 'Accept-Language': 'pt' })).headers).toMatchObject({
    'content-language': 'pt-BR',
    vary: 'Accept-Language, Cookie',
  })
})

it('adds to an earlier Vary, and does without the query parser', async () => {
  const app = express().set('query parser', false)
  app.use((_request, response, next) => {
    response.vary('Origin')
    next()
  })
  const ask = await clientOf(app.use(languageMiddleware(), report))
  expect(await ask('/?lang=de')).toMatchObject({
    language: 'de',
    headers: { vary: 'Origin, X-Content-Language, Cookie' },
  })
})
