import { languageMiddleware } from 'adminjs-translated-fields/express'
import { setTranslations, translated, translationsOf } from 'adminjs-translated-fields/sequelize'
import express from 'express'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { refusals } from '../conformance/refusals.js'
import { describeBackends } from '../support/backends.js'
import { clientOf } from './site.js'

const unknownLanguage = expect.stringContaining('Use one of en, de, fr')

describeBackends('A write behind the middleware', (backend) => {
  it.each([[undefined], [{ languages: ['en', 'de', 'fr'] }]])(
    'goes to the request’s language and never slips into another, with %j',
    async (options) => {
      const Post = await backend.model({ title: translated(DataTypes.STRING) })
      const post = await Post.create({})
      const save = async (title) => {
        setTranslations(post, 'title', title)
        await post.save()
      }
      const ask = await clientOf(
        express().use(languageMiddleware(options), express.text(), async (request, response) => {
          response.json({ errors: await refusals(save(request.body)) })
        }),
      )
      const patch = async (path, body) =>
        (await ask(path, { 'Content-Type': 'text/plain' }, { method: 'PATCH', body })).errors

      expect(await patch('/', 'Hello')).toEqual({})
      expect(await patch('/?lang=de-AT', 'Hallo')).toEqual({})
      expect(await patch('/?lang=it', 'Ciao')).toEqual({ title_it: unknownLanguage })
      expect(await patch('/?lang=de,fr', 'Ciao')).toEqual({ title_und: unknownLanguage })
      expect(translationsOf(await post.reload())).toEqual({ title: { en: 'Hello', de: 'Hallo' } })
    },
  )
})
