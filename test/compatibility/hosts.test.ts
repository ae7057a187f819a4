// The plugin under each of AdminJS's packages for a web framework.
import 'reflect-metadata'
import AdminJSExpress from '@adminjs/express'
import AdminJSFastify from '@adminjs/fastify'
import AdminJSKoa from '@adminjs/koa'
import { AdminModule } from '@adminjs/nestjs'
import { Module } from '@nestjs/common'
import { NestFactory } from '@nestjs/core'
import { ExpressAdapter } from '@nestjs/platform-express'
import AdminJS from 'adminjs'
import { translatedFieldsFeature, translatedResource } from 'adminjs-translated-fields'
import { translated, translatedFile } from 'adminjs-translated-fields/sequelize'
import express from 'express'
import Fastify from 'fastify'
import Koa from 'koa'
import { DataTypes } from 'sequelize'
import { describe, expect, it, onTestFinished } from 'vitest'
import { clientOf, errorTypes } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'
import { file, temporaryFolder } from '../support/files.js'
import { listen } from '../support/listen.js'

const HOSTS = {
  Express: (options) => listen(express().use('/admin', AdminJSExpress.buildRouter(new AdminJS(options)))),
  async NestJS(options) {
    class App {}
    Module({ imports: [AdminModule.createAdmin({ adminJsOptions: { rootPath: '/admin', ...options } })] })(
      App,
    )
    const app = await NestFactory.create(App, new ExpressAdapter(), {
      logger: false,
      forceCloseConnections: true,
    })
    await app.listen(0, '127.0.0.1')
    onTestFinished(() => app.close())
    return app.getUrl()
  },
  async Fastify(options) {
    const app = Fastify({ forceCloseConnections: true })
    await AdminJSFastify.buildRouter(new AdminJS(options), app)
    onTestFinished(() => app.close())
    return app.listen({ port: 0, host: '127.0.0.1' })
  },
  Koa(options) {
    const app = new Koa()
    const router = AdminJSKoa.buildRouter(new AdminJS(options), app)
    return listen(app.use(router.routes()))
  },
}

function suite(backend) {
  describe.each(Object.entries(HOSTS))('%s', (_, serve) => {
    async function setUp(options = {}) {
      const { folder, stored } = temporaryFolder()
      const Post = await backend.model({
        title: translated(DataTypes.STRING),
        isReady: translated(DataTypes.BOOLEAN),
        manual: translatedFile({ uploadTo: '{lang}', disk: folder }),
      })
      const post = await Post.create({ title_en: 'Hello', isReady_de: true })
      const Tag = Post.sequelize.define('Tag', { name_en: DataTypes.STRING, name_de: DataTypes.STRING })
      await (await Tag.sync()).create({ name_en: 'Goat', name_de: 'Ziege' })
      const features = [translatedFieldsFeature({ languages: ['en', 'de'], fields: ['name'] })]
      const resources = [translatedResource({ resource: Post, options }), { resource: Tag, features }]
      return { post, stored, api: clientOf(await serve({ resources })) }
    }

    it.each([{ 'X-Content-Language': 'de' }, { cookie: 'content_language=de' }])(
      'reads and writes in the language of %j',
      async (headers) => {
        const { post, api } = await setUp()
        await api.with(headers).edit(1, { title: 'Hallo' })
        expect(await post.reload()).toMatchObject({ title_en: 'Hello', title_de: 'Hallo' })
        expect([await api.with(headers).titles(), await api.titles()]).toEqual([['Hallo'], ['Hello']])
        expect(await api.of('Tags').with(headers).titles()).toEqual(['Ziege'])
      },
    )

    it('merges forms, and stores an emptied boolean as missing', async () => {
      const { post, api } = await setUp()
      const [one, other] = [await api.form(1), await api.form(1)]
      await one.save({ title_de: 'Hallo', isReady_de: '' })
      expect(errorTypes(await other.save({ title_de: 'Servus' }))).toEqual({ title_de: 'conflict' })
      expect(await post.reload()).toMatchObject({ title_de: 'Hallo', isReady_de: null })
    })

    it('takes a file and sends it back', async () => {
      const { api, stored } = await setUp()
      const { manual_de: key } = (await (await api.form(1)).save({ manual_de: file('eins') })).params
      expect([key, stored()]).toEqual([expect.stringMatching(/eins\.txt$/), ['eins']])
      const download = (query) =>
        fetch(`${api.url}/admin/api/resources/Posts/actions/translatedFile?${new URLSearchParams(query)}`)
      const response = await download({ record: '1', key })
      expect([response.status, await response.text()]).toEqual([200, 'eins'])
      expect((await download({ record: '1', key: 'other' })).status).toBe(404)
    })

    it.each([
      ['in batches', {}],
      ['through a hook', { actions: { edit: { before: (request) => request } } }],
    ])('exports, and imports %s', async (_how, options) => {
      const { post, api } = await setUp(options)
      const response = await api.download()
      expect(response.headers.get('content-disposition')).toContain('Posts-en-de.csv')
      const translatedText = (await response.text()).replace(/("?Hello"?),(?:"")?/, '$1,Hallo')
      expect((await api.upload(translatedText, { apply: true })).isApplied).toBe(true)
      expect((await post.reload()).title_de).toBe('Hallo')
      expect((await (await api.download({ format: 'pdf' })).json()).notice.type).toBe('error')
    })
  })
}

describeBackends('Hosts', suite, {
  only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'columns',
})
