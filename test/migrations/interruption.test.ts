import {
  addLanguage,
  changeStorage,
  removeLanguage,
  syncTranslationSchema,
  translateColumn,
  untranslateColumn,
} from 'adminjs-translated-fields/migrations'
import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'

import { describeBackends } from '../support/backends.js'
import { postOf, siteOf, tableOf } from './site.js'

describeBackends('an interrupted migration', (backend) => {
  const { storage } = backend
  const options = { languages: ['en', 'de'], storage }
  const other = storage === 'json' ? 'columns' : 'json'
  const move = (from, to) => ({ languages: options.languages, from, to })
  const steps = [
    [translateColumn, options],
    [addLanguage, { ...options, language: 'fr' }],
    [removeLanguage, { storage, language: 'fr' }],
    [changeStorage, move(storage, other)],
    [changeStorage, move(other, storage)],
    [untranslateColumn, options],
  ]

  it('leaves the data whole after each statement, and can be run again', async () => {
    const { sequelize, queryInterface, rows } = await siteOf(backend)
    const original = await rows()
    let left = Infinity
    // Reads change nothing, and Sequelize logs a warning when its own BEGIN or COMMIT fails.
    sequelize.addHook('afterQuery', (_options, { sql }) => {
      if (!/^(SELECT|START|BEGIN|COMMIT|ROLLBACK|PRAGMA)/.test(sql) && --left === 0)
        throw new Error('Interrupted')
    })

    let interruptions = 0
    for (const [step, given] of steps) {
      const before = await rows()
      const seen = []
      for (let statements = 1; ; statements++) {
        left = statements
        const error = await step(queryInterface, 'posts', 'title', given).catch((thrown) => thrown)
        left = Infinity
        if (!error) break
        expect(error.message).toBe('Interrupted')
        seen.push(await rows())
      }
      const after = await rows()
      for (const state of seen) expect([before, after]).toContainEqual(state)
      interruptions += seen.length
      await step(queryInterface, 'posts', 'title', given)
      expect(await rows()).toEqual(after)
    }

    expect(interruptions).toBeGreaterThan(steps.length)
    expect(await rows()).toEqual(original)
    expect(await rows('comments')).toHaveLength(2)
    await sequelize.query('UPDATE posts SET views = 1 WHERE id = 1')
    expect(await rows('audit')).toHaveLength(1)
  })

  if (storage !== 'columns') return
  it('finishes with a foreign key, beside a unique field, wherever it stopped', async () => {
    const next = { type: DataTypes.INTEGER, references: { model: 'posts', key: 'id' } }
    const { queryInterface, rows } = await tableOf(backend, { next, slug: DataTypes.STRING }, [{ next: 1 }])
    await translateColumn(queryInterface, 'posts', 'slug', options)
    const slug = translated(DataTypes.STRING, { unique: true })
    await syncTranslationSchema(await postOf(backend, { slug }, options))

    const untouched = { id: 1, slug_en: null, slug_de: null }
    for (const stop of [0, 1, 2]) {
      const onProgress = ({ done }) => (done >= stop ? Promise.reject(new Error('Interrupted')) : undefined)
      for (const [step, columns] of [
        [translateColumn, { next_en: 1, next_de: null }],
        [untranslateColumn, { next: 1 }],
      ]) {
        await expect(step(queryInterface, 'posts', 'next', { ...options, onProgress })).rejects.toThrow(
          'Interrupted',
        )
        await step(queryInterface, 'posts', 'next', options)
        expect(await rows()).toEqual([{ ...untouched, ...columns }])
      }
    }
  })
})
