// A real AdminJS app on a loopback port, and the requests that a browser or a program sends it.
import AdminJSExpress from '@adminjs/express'
import * as Adapter from '@adminjs/sequelize'
import AdminJS, { ACTIONS } from 'adminjs'
import { translatedResource } from 'adminjs-translated-fields'
import express from 'express'
import { onTestFinished } from 'vitest'
import { listen } from './listen.js'

// These tests open no page, and must leave alone the bundle of a demo that is running.
process.env.ADMIN_JS_SKIP_BUNDLE = 'true'
AdminJS.registerAdapter(Adapter)

/** As AdminJS's form sends params. `FormData` itself turns each line end into CR LF. */
function asForm(params) {
  const form = new FormData()
  for (const [key, value] of Object.entries(params)) {
    if (value === null) form.set(key, '__FORM_VALUE_NULL__')
    else if (Array.isArray(value)) form.set(key, '__FORM_VALUE_EMPTY_ARRAY__')
    else if (value instanceof Blob) form.set(key, value)
    else form.set(key, typeof value === 'object' ? '__FORM_VALUE_EMPTY_OBJECT__' : String(value))
  }
  return form
}

export function clientOf(url, resourceId = 'Posts', headers = {}) {
  async function send(path, query = {}, params = undefined) {
    const address = `${url}/admin/api/resources/${resourceId}/${path}?${new URLSearchParams(query)}`
    const response = await fetch(address, {
      headers,
      ...(params && { method: 'POST', body: asForm(params) }),
    })
    if (response.status !== 200) throw new Error(`HTTP ${response.status}: ${await response.text()}`)
    return response.json()
  }
  const api = `${url}/admin/api/resources/${resourceId}`
  const list = (query) => send('actions/list', query)
  const edit = async (id, params, query) => (await send(`records/${id}/edit`, query, params)).record

  return {
    url,
    send,
    list,
    edit,
    of: (otherId) => clientOf(url, otherId, headers),
    with: (more) => clientOf(url, resourceId, { ...headers, ...more }),
    titles: async (query) => (await list(query)).records.map((record) => record.title),
    show: async (id, query) => (await send(`records/${id}/show`, query)).record,
    create: async (params, query) => (await send('actions/new', query, params)).record,
    /** Posts JSON to a resource action. */
    async post(action, data, query = {}) {
      const init = {
        method: 'POST',
        body: JSON.stringify(data),
        headers: { ...headers, 'Content-Type': 'application/json' },
      }
      return (await fetch(`${api}/actions/${action}?${new URLSearchParams(query)}`, init)).json()
    },
    download: (query = {}) =>
      fetch(
        `${api}/actions/exportTranslations?${new URLSearchParams({ format: 'csv', source: 'en', target: 'de', ...query })}`,
        { headers },
      ),
    /** The last line of the import's answer. */
    async upload(content, choices = {}) {
      const body = asForm({ file: new File([content], 'texts.csv'), ...choices })
      const response = await fetch(`${api}/actions/importTranslations`, { method: 'POST', body, headers })
      return JSON.parse((await response.text()).trim().split('\n').at(-1))
    },
    /** An open edit form. Like the real one, it posts every param and takes over those of the answer. */
    async form(id, query) {
      let { params } = await edit(id, undefined, query)
      return {
        params,
        async save(typed = {}, saveQuery = query) {
          const record = await edit(id, { ...params, ...typed }, saveQuery)
          params = { ...params, ...typed, ...record.params }
          return record
        },
      }
    },
  }
}

/** An admin with these resources. The client is that of the resource `Posts`. */
export async function serveResources(resources, options = {}) {
  const admin = new AdminJS({ resources, ...options })
  const url = await listen(express().use('/admin', AdminJSExpress.buildRouter(admin)))
  return { ...clientOf(url), admin }
}

export function serveAdmin(resource, options = {}, pluginOptions = {}) {
  return serveResources([translatedResource({ resource, options }, pluginOptions)])
}

/** Changes one of AdminJS's global actions until the test ends. */
export function setGlobalAction(name, settings) {
  const before = { ...ACTIONS[name] }
  Object.assign(ACTIONS[name], settings)
  onTestFinished(() => {
    for (const key of Object.keys(settings)) ACTIONS[name][key] = before[key]
  })
}

/** A hook that changes the payload of a POST. */
export const changingPost = (change) => (request, context) =>
  request.method === 'post'
    ? { ...request, payload: { ...request.payload, ...change(request.payload, context) } }
    : request

/** A hook that replaces a param in every record of an answer. */
export const masking = (name, value?) => (response) => {
  for (const { params } of response.records ?? [response.record]) params[name] = value
  return response
}

/** The kind of each error of a record, by input. */
export function errorTypes({ errors }) {
  return Object.fromEntries(
    Object.entries(errors).map(([name, error]) => [name, error.type ?? error.message]),
  )
}
