import AdminJS, { buildFeature } from 'adminjs'
import { translatedFieldsFeature } from 'adminjs-translated-fields/feature'
import { describe, expect, it } from 'vitest'
import { translateOptions } from '../../src/admin/feature/options.js'
import { Field } from '../../src/field/field.js'
import { adminWith, MemoryResource } from './memory-resource.js'

const NAMES = ['id', 'code', 'name_en', 'name_de', 'email', 'body_en', 'body_de', 'createdAt']
const SETUP = { languages: ['en', 'de'], fields: ['body', 'name'] }

const things = (options = {}, setup = SETUP, names = NAMES) =>
  adminWith({ resource: new MemoryResource(names), features: [translatedFieldsFeature(setup)], options })
const paths = (properties) => properties.map((property) => property.propertyPath)

describe('the pages of a translated resource', () => {
  it('have each field once, in the order of the model', () => {
    const { json } = things()
    expect(paths(json.showProperties)).toEqual(['id', 'code', 'name', 'email', 'body', 'createdAt'])
    expect(paths(json.listProperties)).toEqual(['id', 'code', 'name', 'email', 'body', 'translations'])
  })

  it('keep timestamps in the list beside a single field', () => {
    const { json } = things({}, { ...SETUP, fields: ['name'] }, ['id', 'name_en', 'name_de', 'createdAt'])
    expect(paths(json.listProperties)).toContain('createdAt')
  })

  it('keep the badges in a list that AdminJS cuts short', () => {
    const { json } = things({}, SETUP, ['id', ...'abcdefgh', ...NAMES.slice(1)])
    expect(paths(json.listProperties)).toEqual(expect.arrayContaining(['name', 'translations']))
  })

  it('keep the app’s own positions, lists and visibility', () => {
    const properties = { body: { position: 1 }, name: { isVisible: { edit: true } }, code: { position: 200 } }
    const { json } = things({ properties, filterProperties: ['name_de', 'body'] })
    expect(paths(json.showProperties)).toEqual(['id', 'body', 'email', 'createdAt', 'code'])
    expect(paths(json.filterProperties)).toEqual(['name_de', 'body'])
  })

  it('give a language its own column or filter where the app makes it visible', () => {
    const { json } = things({ properties: { name_de: { isVisible: true } } })
    expect(paths(json.filterProperties)).toContain('name_de')
    expect(paths(json.editProperties)).not.toContain('name_de')
  })

  it('apply a bare name’s settings to each language, unless it has its own', () => {
    const body = { type: 'textarea', description: 'Help', props: { rows: 4, cols: 9 }, isDisabled: true }
    const { json } = things({ properties: { body, body_de: { isDisabled: false, props: { rows: 8 } } } })
    expect(json.properties.body_en).toMatchObject(body)
    expect(json.properties.body_de).toMatchObject({ ...body, isDisabled: false, props: { rows: 8, cols: 9 } })
  })

  it('take in what a later feature sets', () => {
    const features = [
      translatedFieldsFeature(SETUP),
      buildFeature({ properties: { body: { type: 'richtext' } } }),
    ]
    const { json } = adminWith({ resource: new MemoryResource(NAMES), features })
    expect(json.properties.body_de.type).toBe('richtext')
  })

  it('mark the required languages', () => {
    const { json } = things({}, { ...SETUP, fields: { name: { required: ['de'] } } })
    expect([json.properties.name_en.isRequired, json.properties.name_de.isRequired]).toEqual([false, true])
  })
})

describe('translateOptions', () => {
  function translate(options, languages = ['en', 'de']) {
    const fields = ['name', 'body'].map((name) => new Field('things', name, {}, { languages }))
    const properties = new MemoryResource(NAMES).properties()
    return translateOptions(options, { admin: new AdminJS(), fields, properties })
  }

  it.each([
    [{}, 'name', { sortBy: 'name', direction: 'asc' }],
    [{ titleProperty: 'body' }, 'body', { sortBy: 'body', direction: 'asc' }],
    [{ properties: { code: { isTitle: true } } }, 'code', { sortBy: 'name', direction: 'asc' }],
    [{ sort: { sortBy: 'id', direction: 'desc' } }, 'name', { sortBy: 'id', direction: 'desc' }],
  ])('picks title and order for %j', (options, titleProperty, sort) => {
    expect(translate(options)).toMatchObject({ titleProperty, sort })
  })

  it('leaves its input as it was, so that it can run again for other languages', () => {
    const options = { properties: { name: { props: { size: 1 } } }, actions: { list: { component: 'Own' } } }
    const before = structuredClone(options)
    expect(translate(options, ['en']).properties.name.custom.translatedFields.field.languages).toEqual(['en'])
    expect(translate(options).properties.name_de.props).toEqual({ size: 1 })
    expect(options).toEqual(before)
  })

  it('leaves an action without a component alone', () => {
    expect(translate({ actions: { show: { component: false } } }).actions.show).toEqual({ component: false })
  })
})

describe('a wrong set-up fails at start-up', () => {
  it.each([
    [{ ...SETUP, langauges: [] }, /things: unknown option "langauges"/],
    [{ ...SETUP, fields: [] }, /things: "fields" must name at least one field/],
    [{ ...SETUP, fields: 'name' }, /things: "fields" must name at least one field/],
    [{ ...SETUP, fields: { name: { lable: 'x' } } }, /things\.name: unknown option "lable"/],
    [{ ...SETUP, languages: ['en', 'EN'] }, /things\.body: the language "EN" is listed twice/],
    [{ ...SETUP, languages: ['en', 'fr'] }, /things\.body: there is no attribute "body_fr"\. Add it/],
    [{ ...SETUP, listLanguages: 0 }, /things: "listLanguages" must be a whole number/],
  ])('for %j', (setup, message) => {
    expect(() => things({}, setup)).toThrow(message)
  })

  it.each(['name', 'translations'])('for an attribute called %s', (name) => {
    expect(() => things({}, SETUP, [...NAMES, name])).toThrow(`the name "${name}" is needed`)
  })
})
