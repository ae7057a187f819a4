// A translated resource under the hooks, rules, scopes and attribute types that AdminJS's documentation teaches.
import { AppError, buildFeature, Filter, ForbiddenError, ValidationError } from 'adminjs'
import { Op } from 'sequelize'
import { expect, it } from 'vitest'
import { changingPost, masking, setGlobalAction } from '../support/admin.js'
import { describeAdminTwins, UUID } from './admin-twins.js'
import { listDifferences } from './differences.js'

const actions = (given) => (log) => ({ actions: typeof given === 'function' ? given(log) : given })
const throwing = (error) => () => {
  throw error
}
const filtering = (filters) => (request) => {
  for (const [name, value] of Object.entries(filters)) request.query[`filters.${name}`] = value
  return request
}
const hookFilter = (filters, query?, only?) => ({
  only,
  options: actions({ list: { before: filtering(filters) } }),
  run: async ({ api }) => {
    const { records, meta } = await api.list(query)
    return [records.map(({ id }) => id), Number(meta.total)]
  },
})
const typedFilter = (query, options?, only?) => ({
  options: () => options,
  only,
  run: ({ ids }) => ids(query),
})

describeAdminTwins('Lists', {
  'a page and its records': {
    run: ({ api }) => api.list({ perPage: 2, page: 1, sortBy: 'title', direction: 'desc' }),
  },
  'a search': { run: async ({ api }) => (await api.send('actions/search/err')).records },
  'a hook’s number': hookFilter({ tenantId: 1 }),
  'a hook’s empty number': hookFilter({ tenantId: '' }),
  'a hook’s null': hookFilter({ tenantId: null }),
  'a hook’s empty value that the request brings too': hookFilter(
    { tenantId: '' },
    { 'filters.tenantId': '' },
  ),
  'a hook’s null reference': hookFilter({ teamId: null }),
  'a hook’s text': hookFilter({ tenant: 'acme' }),
  'a hook’s text that the request brings too': hookFilter({ tenant: 'acme' }, { 'filters.tenant': 'acme' }),
  'a hook’s text in a translated field': hookFilter({ title: 'ápple' }),
  'a hook’s list': hookFilter({ tenant: ['acme', 'other'] }),
  'a hook’s filter beside a typed one': hookFilter({ tenantId: 1 }, { 'filters.title': 'plu' }),
  'a handler’s operator': {
    options: actions({
      list: {
        async handler(_request, _response, context) {
          const filter = new Filter({ teamId: 1 }, context.resource)
          filter.filters.teamId.value = { [Op.is]: null }
          const records = await context.resource.find(filter, { sort: { sortBy: 'id' } }, context)
          return { records: records.map((record) => record.toJSON()) }
        },
      },
    }),
    run: ({ ids }) => ids(),
  },
  'a choice': typedFilter({ 'filters.status': 'published' }),
  'a boolean': typedFilter({ 'filters.isPinned': 'false' }),
  'a reference': typedFilter({ 'filters.teamId': '1' }),
  'a range of dates': typedFilter({ 'filters.due~~from': '2019-01-01T00:00:00.000Z' }),
  'a UUID': typedFilter({ 'filters.uuid': UUID }),
  'a part of a UUID': typedFilter({ 'filters.uuid': '3a52' }, {}, ['sqlite', 'mariadb', 'mysql']),
  'a TINYINT': typedFilter({ 'filters.flag': '1' }, {}, ['sqlite', 'mariadb', 'mysql']),
  'no limit': {
    async run({ api, Post }) {
      await Post.bulkCreate(Array.from({ length: 30 }, () => ({ title: 'fig' })))
      return (await api.admin.findResource('Posts').find(undefined, { limit: null, sort: { sortBy: 'id' } }))
        .length
    },
  },
  'a scope’s records': { scope: 'mine', run: async ({ ids, api }) => [await ids(), await api.show(2)] },
  'a scope’s attributes': {
    scope: 'narrow',
    run: async ({ api }) => [(await api.list()).records, await (await api.form(1)).save({ title: 'fig' })],
  },
})

/** Opens a form, types into it and saves it. */
const saving = (typed, options?, more = {}) => ({
  options,
  ...more,
  async run({ api, stored }) {
    const { errors, params } = await (await api.form(1)).save(typed)
    return { refused: Object.keys(errors), secret: params.secret, stored: await stored() }
  },
})
const editing = (edit) => actions({ edit })
const toEuros = (response) => {
  response.record.params.cents /= 100
  return response
}

describeAdminTwins('Forms', {
  'show and edit': { run: async ({ api }) => [await api.show(1), await api.edit(1), await api.show(9)] },
  'each type': saving({
    title: 'fig',
    cents: 7,
    isPinned: true,
    status: 'published',
    due: '2021-02-03T04:05:06.000Z',
  }),
  'a new record': {
    async run({ api, stored }) {
      await api.create({
        title: 'fig',
        cents: 7,
        'meta.a.0': 'x',
        teamId: 1,
        createdAt: '2021-02-03T04:05:06.000Z',
      })
      return stored(4)
    },
  },
  'a part of JSON': saving({ 'meta.n': 2, 'meta.list.0': 'x' }),
  'a typed part of JSON': saving({ 'meta.n': 2 }, () => ({
    properties: { meta: { type: 'mixed' }, 'meta.n': { type: 'number' } },
  })),
  'a TINYINT as a checkbox': saving({ flag: true }, () => ({ properties: { flag: { type: 'boolean' } } })),
  'an array of integers': saving({ 'scores.0': 3, 'scores.1': 4 }, undefined, { only: ['postgres'] }),
  'a timestamp': saving({ createdAt: '2021-02-03T04:05:06.000Z' }),
  'a hook that sets values': saving(
    { title: 'fig' },
    editing({
      before: changingPost(() => ({
        tenantId: 5,
        isPinned: 1,
        meta: { n: 1 },
        'meta.n': 1,
        due: new Date(0),
      })),
    }),
  ),
  'a hook that replaces all of a JSON value': saving(
    { title: 'fig' },
    editing({ before: changingPost(() => ({ meta: { n: 'forced' } })) }),
  ),
  'a form’s params, posted as a new record': {
    async run({ api, stored }) {
      const { id: _id, ...params } = (await api.edit(1)).params
      await api.create({ ...params, cents: 1 })
      return stored(4)
    },
  },
  'a hook that rewrites the bare name': saving(
    { title: 'fig' },
    editing({ before: changingPost(({ title }) => ({ title: title.toUpperCase() })) }),
  ),
  'a hook that drops a value': saving(
    { title: 'fig', cents: 1 },
    editing({
      before: ({ payload: { cents: _cents, ...payload }, ...request }) => ({ ...request, payload }),
    }),
  ),
  'hooks that convert there and back': saving(
    { cents: 3.5 },
    editing({ before: changingPost(({ cents }) => ({ cents: cents * 100 })), after: toEuros }),
  ),
  'a hook that validates': saving(
    { title: 'fig' },
    editing({ before: changingPost(throwing(new ValidationError({ title: { message: 'No figs' } }))) }),
  ),
  'a hook that fails': saving(
    { title: 'fig' },
    editing({ before: changingPost(throwing(new AppError('Closed'))) }),
  ),
  'a hook that forbids': saving({ title: 'fig' }, editing({ before: throwing(new ForbiddenError('No')) })),
  'a rule about the record': saving(
    { title: 'fig' },
    editing({ isAccessible: ({ record }) => !record.populated.teamId }),
  ),
  'a hook that removes a value': saving({ title: 'fig' }, editing({ after: masking('secret') })),
  'a handler of its own': saving(
    { title: 'fig' },
    editing({
      async handler({ method, payload }, _response, { record }) {
        if (method === 'post') await record.update({ title: payload.title, cents: 1 })
        return { record: record.toJSON() }
      },
    }),
  ),
  'a feature': saving({ title: 'fig' }, undefined, {
    features: () => [
      buildFeature({ actions: { edit: { before: changingPost(() => ({ tenant: 'feature' })) } } }),
    ],
  }),
  'a global hook': saving({ title: 'fig' }, () => {
    setGlobalAction('edit', { before: changingPost(() => ({ tenant: 'global' })) })
  }),
  'the calls and arguments of hooks': saving(
    { title: 'fig' },
    actions((log) => ({
      edit: {
        before: (request, { record }) =>
          log.push([request.method, request.payload, record.params]) && request,
        after: (response, { method }) =>
          log.push([method, response.notice, response.record.params]) && response,
      },
    })),
  ),
  'a hook that forces a value after a colleague’s change': {
    options: editing({ before: changingPost(() => ({ status: 'draft' })) }),
    async run({ api, Post, stored }) {
      const form = await api.form(1)
      await Post.update({ status: 'published' }, { where: {} })
      await form.save({ title: 'fig' })
      return stored()
    },
  },
  'a BLOB that a hook hides': {
    options: editing({
      after: (response) => {
        const params = Object.entries(response.record.params).filter(([key]) => !key.startsWith('blob'))
        return { ...response, record: { ...response.record, params: Object.fromEntries(params) } }
      },
    }),
    async run({ api, Post, stored }) {
      await Post.update({ blob: Buffer.from('bytes') }, { where: {} })
      await (await api.form(1)).save({ title: 'fig' })
      return stored()
    },
  },
})

const customAction = (change) => ({
  options: actions({
    act: {
      actionType: 'record',
      async handler(_request, _response, context) {
        await change(context.record, context)
        return { record: context.record.toJSON() }
      },
    },
  }),
  async run({ api, stored, Post }) {
    await api.send('records/1/act', {}, {})
    return [await stored(), await Post.count()]
  },
})

describeAdminTwins('An app’s own actions', {
  createdAt: customAction((record) => record.update({ createdAt: new Date(0) })),
  'deletedAt: null': customAction((record) => record.update({ deletedAt: null, cents: 1 })),
  'a Buffer': customAction((record, context) => record.update({ blob: Buffer.from('bytes') }, context)),
  'another type in JSON': customAction((record) => record.update({ meta: { n: 1 } })),
  'an empty number': customAction((record) => record.update({ cents: '', tenant: 'a\r\nb' })),
  'the bare name': customAction((record) => record.update({ title: 'fig' })),
  'a whole record': customAction((record) => record.set('title', 'fig') && record.save()),
  'a copy': customAction(({ params: { id: _id, ...params } }, { resource }) => resource.create(params)),
  deleting: {
    async run({ api, ids }) {
      await api.send('records/1/delete', {}, {})
      await api.send('bulk/bulkDelete', { recordIds: '2' }, {})
      return ids()
    },
  },
})

const orFailure = (answer) => answer.catch(() => 'HTTP 500')

const differences = {
  'Extra params': {
    gives: { result: expect.arrayContaining(['title', 'title_en', 'title_de', 'title_fr']) },
    run: async ({ api }) => Object.keys((await api.edit(1)).params),
  },
  'Untouched inputs': {
    gives: { result: 1 },
    async run({ api, stored }) {
      const form = await api.form(1)
      await api.edit(1, { cents: 1 })
      await form.save({ title: 'fig' })
      return (await stored()).cents
    },
  },
  Conflicts: {
    gives: { result: ['cents'] },
    async run({ api }) {
      const form = await api.form(1)
      await api.edit(1, { cents: 1 })
      return Object.keys((await form.save({ cents: 2 })).errors)
    },
  },
  'Hook calls': {
    gives: { result: [3], log: ['get', 'get'] },
    options: actions((log) => ({ list: { before: (request) => log.push(request.method) && request } })),
    run: ({ ids }) => ids({ 'filters.tenant': 'other' }),
  },
  'Model hooks': {
    gives: { result: {}, log: [] },
    async run({ api, Post, log }) {
      Post.addHook('beforeBulkUpdate', () => log.push('bulk'))
      return (await api.edit(1, { cents: 1 })).errors
    },
  },
  'Typed values': {
    gives: { result: null },
    run: async ({ api }) => (await api.edit(1, { cents: '' })).params.cents,
  },
  'Wrong input': {
    gives: { result: expect.objectContaining({ notice: expect.objectContaining({ type: 'error' }) }) },
    run: ({ api }) => orFailure(api.list({ 'filters.nothing': 1 })),
  },
  'Typed filters': { gives: { result: [] }, run: ({ ids }) => ids({ 'filters.title': '%' }) },
  'Unusable filters': { ...hookFilter({ isPinned: true }), gives: { result: [[], 0] } },
  Pages: {
    gives: { result: expect.arrayContaining(['title', 'translations']) },
    run: async ({ api }) =>
      (await api.admin.findResource('Posts').decorate().toJSON()).listProperties.map(({ name }) => name),
  },
}

it('has an example of every published difference, and of no other', () => {
  expect(Object.keys(differences)).toEqual(listDifferences('AdminJS'))
})

describeAdminTwins('Intended differences', differences)
