import { translatedFieldsFeature } from 'adminjs-translated-fields/feature'
import { describe, expect, it } from 'vitest'
import { adminWith, MemoryResource } from './memory-resource.js'

function animals(options = {}) {
  const resource = new MemoryResource(
    ['id', 'name_en', 'name_de'],
    [
      { id: 1, name_en: 'Goat', name_de: 'Ziege' },
      { id: 2, name_en: 'Pig', name_de: 'Schwein' },
    ],
  )
  const features = [translatedFieldsFeature({ languages: ['en', 'de'], fields: ['name'] })]
  return { ...adminWith({ resource, features, options }), rows: resource.rows }
}

const titles = ({ records }) => records.map((record) => record.title)

describe('the feature on an adapter that is not Sequelize', () => {
  it.each([
    [{}, ['Goat', 'Pig']],
    [{ query: { lang: 'de' } }, ['Schwein', 'Ziege']],
    [{ rawHeaders: ['Cookie', 'content_language=de'] }, ['Schwein', 'Ziege']],
    [{ rawHeaders: ['X-Content-Language', 'en'], query: { lang: 'de' } }, ['Goat', 'Pig']],
    [{ query: { lang: 'xx' } }, ['Goat', 'Pig']],
    [{ query: { sortBy: 'name_de' } }, ['Pig', 'Goat']],
  ])('orders and titles the list for %j', async (request, expected) => {
    expect(titles(await animals().call('list', request))).toEqual(expected)
  })

  it('reports the bare name as the order', async () => {
    const { meta } = await animals().call('list', { query: { lang: 'de' } })
    expect(meta).toMatchObject({ sortBy: 'name', direction: 'asc' })
  })

  it.each([{ 'filters.name': 'Ziege' }, { filters: { name: 'Ziege', translations: '' } }])(
    'filters the active language for %j',
    async (query) => {
      expect(titles(await animals().call('list', { query: { lang: 'de', ...query } }))).toEqual(['Ziege'])
    },
  )

  it('searches the title in the active language', async () => {
    const found = await animals().call('search', { query: { lang: 'de' }, params: { query: 'Schwein' } })
    expect(titles(found)).toEqual(['Schwein'])
  })

  it('gives the bare name its fallback', async () => {
    const { call, rows } = animals()
    rows[0].name_de = ''
    const { record } = await call('show', { query: { lang: 'de' }, params: { recordId: '1' } })
    expect(record).toMatchObject({ title: 'Goat', params: { name: 'Goat', name_de: '' } })
  })

  it('saves neither the shown value nor a disabled language, and blank as NULL', async () => {
    const { call, rows } = animals({ properties: { name_en: { isDisabled: true } } })
    const payload = { name: 'Shown', name_en: 'Changed', name_de: ' ' }
    await call('edit', { method: 'post', payload, params: { recordId: '1' } })
    expect(rows[0]).toEqual({ id: 1, name_en: 'Goat', name_de: null })
  })

  it('lets the app’s own hooks set and read bare names', async () => {
    const list = {
      before: (request) => ({ ...request, query: { ...request.query, 'filters.name': 'Ziege' } }),
      after: (response) => ({ ...response, seen: response.records.map((record) => record.params.name) }),
    }
    expect((await animals({ actions: { list } }).call('list', { query: { lang: 'de' } })).seen).toEqual([
      'Ziege',
    ])
  })
})
