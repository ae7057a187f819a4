// One side's app. Each side has a process to itself, so that neither pays for the other's garbage or for
// anything that the plugin does to a whole process.
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import AdminJSExpress from '@adminjs/express'
import * as Adapter from '@adminjs/sequelize'
import AdminJS from 'adminjs'
import express from 'express'
import type { Cell } from '../cell.js'
import type { JobName } from './jobs.js'

process.once('disconnect', () => process.exit())
AdminJS.registerAdapter(Adapter)
const { createApp } = await (process.argv[2] === 'plugin' ? import('./plugin.js') : import('./stock.js'))

// The imports above ran while the tables were being loaded.
process.send?.('imported')
const [{ url, cell }] = (await once(process, 'message')) as [{ url: string; cell: Cell }]
const { resources, jobs } = createApp(url, cell)

const server = express()
  .use('/admin', AdminJSExpress.buildRouter(new AdminJS({ resources })))
  .get('/memory', (_request, response) => void response.json(process.resourceUsage().maxRSS / 1024))
  .get('/jobs/:name', async (request, response) => {
    const start = performance.now()
    const answer = await jobs[request.params.name as JobName]()
    response.json({ ms: performance.now() - start, answer })
  })
  .listen(0, '127.0.0.1')
// A slow round of the other side must not cost this one its connection.
server.keepAliveTimeout = 600_000
await once(server, 'listening')
process.send?.((server.address() as AddressInfo).port)
