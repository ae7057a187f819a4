// What an import makes of a row whose surroundings have changed since the export.
import { text } from 'node:stream/consumers'
import { exportTranslations, importTranslations } from 'adminjs-translated-fields/exchange'
import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

describeBackends('a returned row', (backend) => {
  async function setUp(titles, options = {}) {
    const Post = await backend.model({ title: translated(DataTypes.TEXT, { trackChanges: true }) })
    await Post.bulkCreate(titles.map((title) => ({ title })))
    const file = await text(await exportTranslations(Post, { format: 'csv', target: 'de', ...options }))
    const stored = async (name = 'title_de') =>
      (await Post.findAll({ order: ['id'] })).map((post) => post[name])
    return { Post, file, stored, update: (id, values) => Post.update(values, { where: { id } }) }
  }
  const LEFT_AND_RIGHT = [
    { en: 'Left', de: 'Rechts' },
    { en: 'Right', de: 'Links' },
  ]

  it('is unchanged if it is as exported, whatever a colleague has done since', async () => {
    const { Post, file, stored, update } = await setUp(LEFT_AND_RIGHT)
    await update(1, { title_de: 'Neu' })
    await update(2, { title_de: null })
    expect(await importTranslations(Post, file, { overwrite: true })).toMatchObject({
      updated: 0,
      unchanged: 2,
      conflicts: [],
    })
    expect(await stored()).toEqual(['Neu', null])
  })

  it('is written although its German source has been reworded', async () => {
    const { Post, file, stored, update } = await setUp([{ en: 'Tea', de: 'Tee' }], {
      source: 'de',
      target: 'fr',
    })
    await update(1, { title_de: 'Ein Aufguss' })
    const { errors, warnings } = await importTranslations(Post, file.replace('Tee,,', 'Tee,Thé,'))
    expect([errors, await stored('title_fr')]).toEqual([[], ['Thé']])
    expect(warnings).toMatchObject([
      { code: 'sourceChanged', options: { before: 'Tee', after: 'Ein Aufguss' } },
    ])
  })

  it('is written with a warning that shows where its source has changed', async () => {
    const start = 'word '.repeat(100)
    const { Post, file, update } = await setUp([{ en: `${start}tea` }])
    await update(1, { title_en: `${start}coffee` })
    const { updated, warnings } = await importTranslations(Post, file.replace('tea,,', `tea,${start}Tee,`))
    expect([updated, warnings[0].message]).toEqual([
      1,
      expect.stringMatching(/from "…[^"]+ tea" to "…[^"]+ coffee"/),
    ])
  })

  it('is asked about if two translations have traded places, and `overwrite` writes them', async () => {
    const { Post, file, stored } = await setUp(LEFT_AND_RIGHT)
    const corrected = file.replace('Left,Rechts', 'Left,Links').replace('Right,Links', 'Right,Rechts')
    expect(await importTranslations(Post, corrected)).toMatchObject({
      updated: 0,
      errors: [],
      conflicts: [{ code: 'shuffled' }, { code: 'shuffled' }],
    })
    await importTranslations(Post, corrected, { overwrite: true })
    expect(await stored()).toEqual(['Links', 'Rechts'])
  })

  it('is asked about if a cell of CSV looks retyped, and `overwrite` writes it', async () => {
    const { Post, file, stored } = await setUp([{ en: 'Size', de: '1.5' }])
    const edited = file.replace(',1.5,', ',"1,5",')
    expect((await importTranslations(Post, edited)).conflicts).toMatchObject([
      { code: 'retyped', after: '1,5' },
    ])
    await importTranslations(Post, edited, { overwrite: true })
    expect(await stored()).toEqual(['1,5'])
  })

  it('is never written if its retyped source proves that a spreadsheet has changed it', async () => {
    const { Post, file, stored } = await setUp([{ en: '007', de: '007' }])
    const { warnings } = await importTranslations(Post, file.replace(',007,007,', ',7,7,'), {
      overwrite: true,
    })
    expect([warnings, await stored()]).toMatchObject([[{ code: 'retyped' }], ['007']])
  })

  it('is written by a plan only if the dry run has shown it so', async () => {
    const { Post, stored, update } = await setUp([{ en: 'A' }, { en: 'B' }, { en: 'C' }])
    const file = 'id,title_de\n1,Eins\n2,Zwei\n3,Drei'
    const { plan } = await importTranslations(Post, file, { dryRun: true })
    await update(2, { title_de: 'Kollege' })
    await update(3, { title_en: 'D' })
    const { conflicts } = await importTranslations(Post, file, { plan, overwrite: true })
    expect([conflicts.map(({ id }) => id), await stored()]).toEqual([
      ['2', '3'],
      ['Eins', 'Kollege', null],
    ])
    await expect(importTranslations(Post, file, { plan: 'all' })).rejects.toThrow('"plan" must be')
  })
})
