// What imports, jobs and confirmations do when a colleague gets in between.
import { setTimeout as sleep } from 'node:timers/promises'
import { importTranslations } from 'adminjs-translated-fields/exchange'
import { translateMissing } from 'adminjs-translated-fields/workflow'
import { Transaction } from 'sequelize'
import { describe, expect, it } from 'vitest'
import { errorTypes } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'
import { openSite, withAndWithoutHook } from './site.js'

const TEA_AND_MILK = [
  { en: 'Tea', de: 'Tee' },
  { en: 'Milk', de: 'Milch' },
]

describeBackends('a colleague’s work', (backend) => {
  describe.each(withAndWithoutHook)('%s', (_, hasHook) => {
    const open = (rows) => openSite(backend, hasHook, rows)

    it('is a conflict if it was saved after the preview, although the editor overwrites all', async () => {
      const { api, german, returnedFile, saveImport } = await open(TEA_AND_MILK)
      const file = await returnedFile((id) => `Datei ${id}`)
      await api.edit(1, { title_de: 'Gesehen' })
      const { plan, report } = await api.upload(file)
      expect(report.conflicts.rows).toMatchObject([
        { id: '1', before: 'Gesehen', title: 'Tea', key: plan.conflicts[0] },
      ])

      await api.edit(2, { title_de: 'Ungesehen' })
      const saved = await saveImport(file, [...plan.changes, ...plan.conflicts])
      expect(saved.report.conflicts.rows).toMatchObject([{ id: '2', before: 'Ungesehen', after: 'Datei 2' }])
      expect(await german()).toEqual(['Datei 1', 'Ungesehen'])
    })

    it('is overwritten only in the conflicts that the editor has chosen', async () => {
      const { api, german, returnedFile, saveImport } = await open(TEA_AND_MILK)
      const file = await returnedFile((id) => `Datei ${id}`)
      for (const id of [1, 2]) await api.edit(id, { title_de: `Kollege ${id}` })
      await saveImport(file, [(await api.upload(file)).report.conflicts.rows[1].key])
      expect(await german()).toEqual(['Kollege 1', 'Datei 2'])
    })

    it('stays if it lands between the last check of an import and its write', async () => {
      const { Post, api, german, meanwhile } = await open(TEA_AND_MILK)
      meanwhile(() => Post.update({ title_de: 'Kollege' }, { where: { id: 1 } }))
      const { report } = await api.upload('id,title_de\n1,A\n2,B', { apply: true })
      expect([report.conflicts.total, report.changed.total]).toEqual([1, 1])
      expect(await german()).toEqual(['Kollege', 'B'])
    })

    it('is told apart from the texts that the editor did not choose', async () => {
      const { api, returnedFile, saveImport } = await open([...TEA_AND_MILK, { en: 'Salt', de: 'Salz' }])
      const file = await returnedFile((id) => `Datei ${id}`)
      await api.edit(1, { title_de: 'Gesehen' })
      const { plan } = await api.upload(file)
      await api.edit(2, { title_de: 'Ungesehen' })
      const { report } = await saveImport(file, plan.changes.slice(0, 1))
      expect(report.conflicts.rows.map(({ reason }) => reason)).toEqual([
        'changedSinceExport',
        'changedSinceCheck',
        'notInPlan',
      ])
    })

    it('is not written a second time by a Save that is sent twice', async () => {
      const { api, german, saveImport } = await open(TEA_AND_MILK)
      const file = 'id,title_de\n1,A\n2,B'
      const { plan } = await api.upload(file)
      await saveImport(file, plan.changes)
      await api.edit(2, { title_de: 'Kollege' })
      expect((await saveImport(file, plan.changes)).report).toMatchObject({
        unchanged: 1,
        conflicts: { total: 1 },
      })
      expect(await german()).toEqual(['A', 'Kollege'])
    })

    it('keeps the texts that a reviewer confirms while the unreviewed ones are discarded', async () => {
      const ids = Array.from({ length: 20 }, (_, at) => at + 1)
      const { run, confirm, german, meanwhile } = await open(ids.map((id) => ({ en: `Text ${id}` })))
      await run('translateMissing')
      meanwhile(async () => {
        for (const id of ids.slice(0, -1)) await confirm(id)
      })
      expect((await run('discardUnreviewed')).counts).toEqual({ discarded: 1, skipped: 19 })
      expect(await german()).toEqual([...ids.slice(0, -1).map((id) => `Machine Text ${id}`), null])
    })

    it('keeps an outdated text that is confirmed while a run replaces it', async () => {
      const { run, confirm, german, meanwhile, setSource } = await open(TEA_AND_MILK)
      for (const id of [1, 2]) await setSource(id, `New ${id}`)
      meanwhile(() => confirm(1))
      expect((await run('translateMissing', { outdated: true })).counts).toMatchObject({
        translated: 1,
        skipped: 1,
      })
      expect(await german()).toEqual(['Tee', 'Machine New 2'])
    })

    it('keeps a machine’s text from a source that changes while it is written', async () => {
      const { run, german, meanwhile, setSource } = await open([{ en: 'Tea' }])
      meanwhile(() => setSource(1, 'Coffee'))
      expect((await run('translateMissing')).counts).toMatchObject({ translated: 0, skipped: 1 })
      expect(await german()).toEqual([null])
    })

    it.each([
      ['changed', 'Kollege'],
      ['emptied', null],
    ])('makes a confirmation a conflict once the text is %s', async (_, title_de) => {
      const { api, setSource, german } = await open(TEA_AND_MILK)
      await setSource(1, 'Green tea')
      const form = await api.form(1)
      await api.edit(1, { title_de })
      const record = await form.save({ _translatedConfirm: 'title_de' })
      expect(errorTypes(record)).toEqual({ title_de: 'conflict' })
      expect([record.errors.title_de.options.theirs, (await german())[0]]).toEqual([title_de, title_de])
    })
  })
})

describeBackends(
  'a database that an import has locked',
  (backend) => {
    /** Longer than Sequelize's five attempts of a second each. */
    async function lockForAWhile() {
      const other = await backend.plain()
      const transaction = await other.transaction({ type: Transaction.TYPES.IMMEDIATE })
      return { released: sleep(7000).then(() => transaction.commit()) }
    }

    it('lets a form’s save, an import and a run that has paid for its answers wait', async () => {
      const { Post, api, german } = await openSite(backend, false, [...TEA_AND_MILK, { en: 'Salt' }])
      const form = await api.form(1)
      let others
      async function suggest() {
        const { released } = await lockForAWhile()
        others = Promise.all([
          form.save({ title_de: 'Formular' }),
          importTranslations(Post, 'id,title_de\n2,Datei'),
          released,
        ])
        return ['Salz']
      }
      expect(await translateMissing(Post, { to: 'de', suggest })).toMatchObject({ translated: 1, errors: [] })
      expect((await others)[0].errors).toEqual({})
      expect(await german()).toEqual(['Formular', 'Datei', 'Salz'])
    })

    it('says that it is busy when a save has waited too long, and returns what was typed', async () => {
      const { Post, api } = await openSite(backend, false, TEA_AND_MILK)
      const form = await api.form(1)
      // Each attempt then fails at once.
      await Post.sequelize.query('PRAGMA busy_timeout = 0')
      const transaction = await (await backend.plain()).transaction({ type: Transaction.TYPES.IMMEDIATE })
      const { notice, record } = await api.send('records/1/edit', {}, { ...form.params, title_de: 'Getippt' })
      await transaction.commit()
      expect([notice, record.params.title_de]).toMatchObject([
        { type: 'error', message: 'translatedFieldsBusy' },
        'Getippt',
      ])
    })
  },
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'columns' },
)
