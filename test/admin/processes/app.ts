// One of several processes of an app. It sends its parent its URL, and does not outlive it.
import AdminJSExpress from '@adminjs/express'
import * as Adapter from '@adminjs/sequelize'
import AdminJS from 'adminjs'
import express from 'express'
import { translatedResource } from '../../../src/index.js'
import { definePost } from './model.js'

process.on('disconnect', () => process.exit())
AdminJS.registerAdapter(Adapter)

const admin = new AdminJS({ resources: [translatedResource(definePost(process.env.DATABASE_URL))] })
const server = express()
  .use('/admin', AdminJSExpress.buildRouter(admin))
  .listen(0, '127.0.0.1', () => process.send(`http://127.0.0.1:${server.address().port}`))
