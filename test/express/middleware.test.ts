import { setTimeout as sleep } from 'node:timers/promises'
import { languageMiddleware } from 'adminjs-translated-fields/express'
import { activeLanguage } from 'adminjs-translated-fields/sequelize'
import express from 'express'
import formidable from 'express-formidable'
import { expect, it } from 'vitest'
import { listen } from '../support/listen.js'

async function site() {
  const answer = async (_request, response) => {
    await sleep(5)
    response.json(activeLanguage() ?? null)
  }
  const url = await listen(
    express().use(languageMiddleware()).get('/', answer).post('/', formidable(), answer),
  )
  return async (query, options) => (await fetch(`${url}/${query}`, options)).json()
}

it('takes the header, then the query, then the cookie', async () => {
  const ask = await site()
  const cookie = 'content_language=fr'
  expect(await ask('?lang=de', { headers: { cookie, 'X-Content-Language': 'sv' } })).toBe('sv')
  expect(await ask('?lang=de', { headers: { cookie } })).toBe('de')
  expect(await ask('', { headers: { cookie } })).toBe('fr')
})

it('keeps each request’s language through a large multipart POST', async () => {
  const ask = await site()
  const body = new FormData()
  body.set('text', 'x'.repeat(1_000_000))
  const languages = ['de', 'fr', 'sv', 'de', 'fr', 'sv']
  expect(await Promise.all(languages.map((tag) => ask(`?lang=${tag}`, { method: 'POST', body })))).toEqual(
    languages,
  )
})
