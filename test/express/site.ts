import { once } from 'node:events'
import http from 'node:http'
import { json, text } from 'node:stream/consumers'
import { setImmediate as tick } from 'node:timers/promises'
import { languageMiddleware } from 'adminjs-translated-fields/express'
import { activeLanguage, translatedAttributes } from 'adminjs-translated-fields/sequelize'
import express from 'express'
import { listen } from '../support/listen.js'

export const languages = ['en', 'de', 'fr', 'pt-BR', 'ar']

class Note {
  title_en = 'Hello'
  title_de = 'Hallo'
  own_fr = 'Salut'
  own_en = 'Hi'
}
translatedAttributes(Note, ['title'], { languages })
translatedAttributes(Note, ['own'], { languages: ['fr', 'en'] })

/** Answers with what a route and its template would see. */
export async function report(_request, response) {
  await tick()
  const { title, own } = new Note()
  response.json({ language: activeLanguage() ?? null, title, own, ...response.locals })
}

/** Unlike `fetch`, this sends the path as it is, adds no headers and follows no redirect. */
export async function clientOf(app) {
  const url = await listen(app.set('env', 'test'))
  return async (path = '/', headers = {}, { body, ...options } = {}) => {
    const request = http.request(url, { path, headers, ...options })
    const [response] = await once(request.end(body), 'response')
    const isJson = response.headers['content-type']?.includes('json')
    const answer = isJson ? await json(response) : { text: await text(response) }
    return { status: response.statusCode, headers: response.headers, reused: request.reusedSocket, ...answer }
  }
}

export const site = (options, ...earlier) =>
  clientOf(express().use(...earlier, languageMiddleware(options), report))
