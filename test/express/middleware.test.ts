import http from 'node:http'
import { languageMiddleware } from 'adminjs-translated-fields/express'
import express from 'express'
import formidable from 'express-formidable'
import { expect, it, onTestFinished } from 'vitest'
import { clientOf, languages, report, site } from './site.js'

const form = new FormData()
form.set('text', 'x'.repeat(2_000_000))
const encoded = new Response(form)
const multipart = { 'Content-Type': encoded.headers.get('Content-Type') }
const post = { method: 'POST', body: await encoded.text() }

const query = (tag) => (tag ? `/?lang=${tag}` : '/')
const tags = ['de', null, 'fr', 'ar', null, 'de']

it('keeps each request’s language through large multipart POSTs at the same time', async () => {
  const ask = await clientOf(express().use(languageMiddleware(), formidable(), report))
  const answers = await Promise.all(tags.map((tag) => ask(query(tag), multipart, post)))
  expect(answers.map(({ language }) => language)).toEqual(tags)
})

it('lets a router’s own middleware win over the app’s, also after a large body', async () => {
  const inner = languageMiddleware({ languages, selectors: [{ query: 'inner' }] })
  const ask = await clientOf(express().use(languageMiddleware(), inner, formidable(), report))
  expect((await ask('/?lang=de&inner=fr', multipart, post)).language).toBe('fr')
})

it('leaves nothing on a connection that is kept alive', async () => {
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 })
  onTestFinished(() => agent.destroy())
  const app = express().get('/outside', report)
  const ask = await clientOf(app.use(languageMiddleware(), formidable(), report))
  for (const tag of tags) {
    expect((await ask(query(tag), multipart, { ...post, agent })).language).toBe(tag)
    expect(await ask('/outside', {}, { agent })).toMatchObject({ language: null, reused: true })
  }
})

it('keeps apart requests that are all under way at once', async () => {
  const many = Array.from({ length: 10 }, () => tags).flat()
  const waiting = []
  const together = async (_request, _response, next) => {
    await new Promise((resolve) => {
      if (waiting.push(resolve) === many.length) for (const release of waiting) release()
    })
    next()
  }
  const ask = await clientOf(express().use(languageMiddleware(), together, report))
  const answers = await Promise.all(many.map((tag) => ask(query(tag))))
  expect(answers.map(({ language }) => language)).toEqual(many)
})

it('does not inherit the language of a request from whose callback it goes on', async () => {
  let arrive
  const parked = new Promise((resolve) => (arrive = resolve))
  const app = express().get('/parked', (_request, _response, next) => arrive(next))
  app.use(languageMiddleware()).get('/release', async (_request, _response, next) => {
    const resume = await parked
    resume()
    next()
  })
  const ask = await clientOf(app.use(report))
  const answers = await Promise.all([ask('/parked'), ask('/release?lang=de')])
  expect(answers.map(({ language }) => language)).toEqual([null, 'de'])
})

it('passes on what a selector throws', async () => {
  const ask = await site({ selectors: [(request) => request.user.language] })
  expect(await ask()).toMatchObject({ status: 500, text: expect.stringContaining('TypeError') })
})
