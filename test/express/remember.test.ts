import { once } from 'node:events'
import session from 'express-session'
import { expect, it } from 'vitest'
import { languages, site } from './site.js'

const cookieFrom = ({ headers }) => headers['set-cookie']?.[0].split(';')[0]

it('remembers a choice in a cookie, and sets it only when it changes', async () => {
  const ask = await site({ languages, remember: 'cookie' })
  const first = await ask('/?lang=pt_br')
  expect(first.headers['set-cookie']).toEqual([
    expect.stringMatching(/^content_language=pt-BR; Max-Age=31536000; Path=\/; Expires=[^;]+; SameSite=Lax$/),
  ])
  const cookie = cookieFrom(first)
  expect((await ask('/', { cookie })).language).toBe('pt-BR')
  expect(cookieFrom(await ask('/?lang=pt-BR', { cookie }))).toBeUndefined()
  expect(cookieFrom(await ask('/?lang=en', { cookie }))).toBe('content_language=en')
})

it('remembers neither a header, a guess, the default nor an unknown language', async () => {
  const selectors = ['header', 'query', 'cookie', 'accept-language']
  const ask = await site({ languages, selectors, remember: 'cookie' })
  const answers = await Promise.all([
    ask('/', { 'X-Content-Language': 'de' }),
    ask('/', { 'Accept-Language': 'de' }),
    ask('/'),
    ask('/?lang=it'),
  ])
  expect(answers.flatMap((answer) => cookieFrom(answer) ?? [])).toEqual([])
})

it('gives the cookie the name and the options that it is given', async () => {
  const ask = await site({
    languages,
    selectors: [({ path }) => path.slice(1), { cookie: 'site' }],
    remember: 'cookie',
    cookieOptions: { maxAge: undefined, path: '/shop', secure: true, sameSite: 'strict' },
  })
  expect((await ask('/de')).headers['set-cookie']).toEqual(['site=de; Path=/shop; Secure; SameSite=Strict'])
})

it.each([
  ['session', 'contentLanguage'],
  [{ session: 'locale' }, 'locale'],
])('remembers a choice in the session, with the selector %j', async (selector, key) => {
  const store = new session.MemoryStore()
  const ask = await site(
    { languages, selectors: ['query', selector], remember: 'session' },
    session({ store, secret: 'test', resave: false, saveUninitialized: false }),
  )
  expect(cookieFrom(await ask())).toBeUndefined()

  const cookie = cookieFrom(await ask('/?lang=de'))
  expect(await ask('/', { cookie })).toMatchObject({ language: 'de', headers: { vary: 'Cookie' } })
  expect(Object.values(store.sessions).map((stored) => JSON.parse(stored)[key])).toEqual(['de'])
  expect((await ask()).language).toBe('en')
})

it('serves a request that has no session, with a warning', async () => {
  const ask = await site({ languages, selectors: ['query', 'session'], remember: 'session' })
  const [[warning], answer] = await Promise.all([once(process, 'warning'), ask('/?lang=de')])
  expect(warning.message).toContain('Put express-session first')
  expect(answer.language).toBe('de')
})
