import express from 'express'
import { expect, it } from 'vitest'
import { languageMiddleware } from '../../src/express/index.js'
import { activeLanguage } from '../../src/sequelize/index.js'
import { clientOf, languages } from './site.js'

const options = { languages, selectors: ['path', 'query', 'accept-language'] }
const answer = ({ url, query }, response) =>
  response.json({ url, query, language: activeLanguage(), ...response.locals })
const createSite = (more = {}, mount = '/') =>
  clientOf(express().use(mount, languageMiddleware({ ...options, ...more }), answer))

it('takes the prefix away for the routes, and gives links to the other languages', async () => {
  const get = await createSite()
  const page = await get('/de/help/a%2Fb?q=1&lang=fr', { 'Accept-Language': 'fr' })
  expect(page).toMatchObject({
    url: '/help/a%2Fb?q=1&lang=fr',
    query: { q: '1' },
    language: 'de',
    contentLanguage: { prefix: '/de' },
  })
  expect(page.contentLanguages.map(({ url }) => url)).toEqual(
    languages.map((tag) => `/${tag}/help/a%2Fb?q=1`),
  )
  expect(page.headers.vary).toBeUndefined()
  expect(await get('/pt-br')).toMatchObject({ url: '/', language: 'pt-BR' })
})

it('sends an unprefixed page to the negotiated language, but neither a file nor a write', async () => {
  const get = await createSite()
  const moved = await get('/design?q=1', { 'Accept-Language': 'de-CH' })
  expect([moved.status, moved.headers.location, moved.headers.vary]).toEqual([
    302,
    '/de/design?q=1',
    expect.stringContaining('Accept-Language'),
  ])
  expect((await get('/')).headers.location).toBe('/en/')
  expect((await get('/help?lang=fr')).headers.location).toBe('/fr/help')
  expect(await get('/robots.txt')).toMatchObject({ status: 200, url: '/robots.txt' })
  expect(await get('/help', { 'Accept-Language': 'fr' }, { method: 'POST' })).toMatchObject({
    status: 200,
    language: 'fr',
  })
})

it('stays below its mount point, and never links to another site', async () => {
  const get = await createSite({}, '/:shop')
  expect((await get('/tea/help')).headers.location).toBe('/tea/en/help')
  expect(await get('/tea/de/help')).toMatchObject({ url: '/help', contentLanguage: { url: '/tea/de/help' } })
  expect((await get('/\\other/help')).headers.location).not.toMatch(/^\/[/\\]/)
  expect((await (await createSite())('//other/help')).headers.location).toBe('/en//other/help')
})

it('takes only one prefix when it runs twice, and can remember the language', async () => {
  const middleware = languageMiddleware({ languages, selectors: ['path', 'cookie'], remember: 'cookie' })
  const get = await clientOf(express().use(middleware, middleware, answer))
  const page = await get('/de/fr/help')
  expect([page.url, page.language, page.headers['set-cookie'][0]]).toEqual([
    '/fr/help',
    'de',
    expect.stringContaining('content_language=de'),
  ])
  expect(() => languageMiddleware({ selectors: ['path'] })).toThrow(
    `the selector 'path' needs the site's languages`,
  )
})
