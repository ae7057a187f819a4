import { languageMiddleware } from 'adminjs-translated-fields/express'
import { describe, expect, it } from 'vitest'
import { languages, site } from './site.js'

describe('an unknown language', () => {
  it('falls back to the next selector, then to the primary language', async () => {
    const ask = await site({ languages })
    expect((await ask('/?lang=it', { cookie: 'content_language=de' })).language).toBe('de')
    expect(await ask('/?lang=it')).toMatchObject({ language: 'en', headers: { 'content-language': 'en' } })
  })

  it('is a 404 where the request names it, but not in a cookie or Accept-Language', async () => {
    const selectors = ['header', 'query', ({ path }) => path.slice(1), 'cookie', 'accept-language']
    const ask = await site({ languages, selectors, onUnknown: 'notFound' })
    expect((await ask('/?lang=it')).status).toBe(404)
    expect((await ask('/it')).status).toBe(404)
    expect((await ask('/?lang=de', { 'X-Content-Language': '<b>' })).status).toBe(404)
    expect((await ask('/?lang=it', { 'X-Content-Language': 'de' })).status).toBe(200)
    expect((await ask('/', { cookie: 'content_language=it', 'Accept-Language': 'it' })).status).toBe(200)
  })

  it('redirects to the same page in the language that the visitor would get', async () => {
    const ask = await site({ languages, onUnknown: 'redirect' })
    expect(await ask('/help?page=2&lang=de&lang=it')).toMatchObject({
      status: 302,
      headers: { location: '?page=2&lang=en', vary: expect.stringContaining('Cookie') },
    })
    expect((await ask('/?lang=it', { cookie: 'content_language=de' })).headers.location).toBe('?lang=de')
    expect((await ask('//other.example/?lang=it')).headers.location).toBe('?lang=en')
  })

  it('does not redirect where that would loop or lose a body', async () => {
    const ask = await site({ languages, onUnknown: 'redirect' })
    expect(await ask('/?lang=it', { 'X-Content-Language': 'it' })).toMatchObject({
      status: 200,
      language: 'en',
    })
    expect(await ask('/?lang=it', {}, { method: 'POST' })).toMatchObject({ status: 200, language: 'it' })
  })
})

describe('templates', () => {
  it('get the languages, the active one and links that keep the other parameters', async () => {
    const ask = await site({ languages: ['en', 'ar', 'formal'], selectors: [{ query: 'l' }] })
    const { contentLanguage, contentLanguages } = await ask(`/help?l=ar&q="><b>'&tag=1&tag=2`)
    const url = (tag) => `?l=${tag}&q=%22%3E%3Cb%3E%27&tag=1&tag=2`
    expect(contentLanguages).toEqual([
      { tag: 'en', name: 'English', lang: 'en', dir: 'ltr', url: url('en'), isActive: false },
      { tag: 'ar', name: 'العربية', lang: 'ar', dir: 'rtl', url: url('ar'), isActive: true },
      { tag: 'formal', name: 'formal', lang: '', dir: 'ltr', url: url('formal'), isActive: false },
    ])
    expect(contentLanguage).toEqual(contentLanguages[1])
    expect((await ask('/?l=formal')).headers).not.toHaveProperty('content-language')
  })

  it('get no link that would do nothing', async () => {
    const ask = await site({ languages, selectors: ['header'] })
    expect((await ask()).contentLanguage).not.toHaveProperty('url')
  })
})

it('follows a function for the languages', async () => {
  const current = ['en']
  const ask = await site({ languages: () => current, onUnknown: 'notFound' })
  expect((await ask('/?lang=sv')).status).toBe(404)
  current.push('sv')
  expect(await ask('/?lang=sv')).toMatchObject({ language: 'sv', contentLanguage: { name: 'svenska' } })
})

it('lets a request turn fallback off only where the app allows it', async () => {
  const ask = await site({ languages, fallbackParameter: 'fb' })
  expect((await ask('/?lang=fr&fb=false')).title).toBe(null)
  expect((await ask('/?lang=fr&fb=0')).title).toBe(null)
  expect((await ask('/?lang=fr&fb=true')).title).toBe('Hello')
  expect((await ask('/?fb=false')).title).toBe('Hello')

  const askWithout = await site({ languages })
  expect((await askWithout('/?lang=fr&fallback=false')).title).toBe('Hello')
})

it.each([
  [['en'], 'takes an object of options'],
  [{ langauges: languages }, 'unknown option "langauges"'],
  [{ languages: [] }, 'at least one tag'],
  [{ languages: ['en', 'EN'] }, 'listed twice'],
  [{ selectors: [] }, '"selectors" must be a list'],
  [{ selectors: ['domain'] }, '"domain" is no selector'],
  [{ selectors: ['path'] }, "needs the site's languages"],
  [{ selectors: [null] }, 'null is no selector'],
  [{ selectors: [{ header: 'X Locale' }] }, 'is no selector'],
  [{ selectors: [{ query: 'a', cookie: 'b' }] }, 'is no selector'],
  [{ selectors: ['accept-language'] }, "needs the site's languages"],
  [{ onUnknown: 'notFound' }, `"onUnknown" needs the site's languages`],
  [{ languages, onUnknown: 404 }, '"onUnknown" must be'],
  [{ languages, onUnknown: 'redirect', selectors: ['header'] }, `Add 'query'`],
  [{ languages, remember: true }, '"remember" must be'],
  [{ languages, remember: 'session' }, `Add 'session'`],
  [{ languages, remember: 'cookie', selectors: ['cookie', 'query'] }, 'could never change'],
  [{ languages, cookieOptions: {} }, `needs remember: 'cookie'`],
  [{ languages, remember: 'cookie', cookieOptions: { signed: true } }, 'unknown option "signed"'],
  [{ languages, remember: 'cookie', cookieOptions: { sameSite: 'loose' } }, 'sameSite is invalid'],
  [{ languages, fallbackParameter: true }, '"fallbackParameter" must name'],
  [{ languages, fallbackParameter: 'lang' }, '"fallbackParameter" must name'],
])('refuses %j at start-up', (options, message) => {
  expect(() => languageMiddleware(options)).toThrow(message)
})

it('says so when it is mounted without being called', async () => {
  const ask = await site(undefined, languageMiddleware)
  expect(await ask()).toMatchObject({ status: 500, text: expect.stringContaining('has to be called') })
})
