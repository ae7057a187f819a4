// Editors, reviewers, imports and jobs take turns at random, also in the middle of each other's work.
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'
import { openSite, withAndWithoutHook } from './site.js'

const IDS = [1, 2]
const id = fc.constantFrom(...IDS)
const editor = fc.nat(1)

const personalStep = fc.oneof(
  fc.record({ type: fc.constant('open'), editor, id }),
  fc.record({ type: fc.constantFrom('save', 'confirm'), editor }),
  fc.record({ type: fc.constantFrom('edit', 'review', 'review', 'changeSource'), id }),
)
const step = fc.oneof(
  personalStep,
  fc.record({ type: fc.constantFrom('export', 'preview') }),
  fc.record({
    type: fc.constantFrom('import', 'translate', 'translate', 'discard'),
    meanwhile: fc.array(personalStep, { maxLength: 2 }),
  }),
)

/** Takes steps, and keeps its own account of the texts that people have written or confirmed. */
class Office {
  /** By text: its record, and whether its source has changed since. */
  texts = new Map()
  /** The texts that somebody has seen, and chosen to replace. */
  givenUp = new Set()
  forms = []
  #count = 0

  constructor(site) {
    this.site = site
  }

  newText = (prefix) => `${prefix} ${++this.#count}`

  #keep(id, text, seen) {
    // Whoever deals with a machine's text settles the outdated one that it replaced, which a run was told to replace.
    for (const [other, { id: owner, isOutdated }] of this.texts)
      if (owner === id && isOutdated && seen?.startsWith('Machine')) this.givenUp.add(other)
    if (seen !== text) this.givenUp.add(seen)
    this.givenUp.delete(text)
    this.texts.set(text, { id, isOutdated: false })
  }

  async #post({ id, form }, typed) {
    const { title_de: seen, title_en: source } = form.params
    const text = typed.title_de ?? seen
    if (!text || Object.keys((await form.save(typed)).errors).length > 0) return
    this.#keep(id, text, seen)
    this.texts.get(text).isOutdated = (await this.site.Post.findByPk(id)).title_en !== source
  }

  #open = async (id) => ({ id, form: await this.site.api.form(id) })
  #takeForm = (editor) => this.forms.splice(editor, 1, undefined)[0]

  async take({ type, id, editor, meanwhile = [] }) {
    const { site } = this
    const [typing, confirming] = [{ title_de: this.newText('Person') }, { _translatedConfirm: 'title_de' }]
    if (meanwhile.length > 0)
      site.meanwhile(async () => {
        for (const each of meanwhile) await this.take(each)
      })

    if (type === 'open') this.forms[editor] = await this.#open(id)
    else if (type === 'edit' || type === 'review')
      await this.#post(await this.#open(id), type === 'edit' ? typing : confirming)
    else if (type === 'save' || type === 'confirm') {
      const open = this.#takeForm(editor)
      if (open) await this.#post(open, type === 'save' ? typing : confirming)
    } else if (type === 'changeSource') {
      await site.setSource(id, this.newText('Source'))
      for (const entry of this.texts.values()) entry.isOutdated ||= entry.id === id
    } else if (type === 'export') this.file = await site.returnedFile(() => this.newText('File'))
    else if (type === 'preview')
      this.preview = this.file && { file: this.file, ...(await site.api.upload(this.file)) }
    else if (type === 'import') await this.#import()
    else await site.run(type === 'translate' ? 'translateMissing' : 'discardUnreviewed', { outdated: true })
    if (meanwhile.length > 0) site.meanwhile(undefined)
  }

  /** Its editor overwrites every conflict that the preview has shown. */
  async #import() {
    if (!this.preview) return
    const { file, plan, report: shown } = this.preview
    const { report } = await this.site.saveImport(file, [...plan.changes, ...plan.conflicts])
    for (const { id, after } of [...report.added.rows, ...report.changed.rows]) {
      const { before } = [shown.added, shown.changed, shown.conflicts]
        .flatMap(({ rows }) => rows)
        .find((row) => row.id === id)
      const wasReplacedSince = this.givenUp.has(after) && !this.texts.has(after)
      this.#keep(Number(id), after, before)
      if (wasReplacedSince) this.givenUp.add(after)
      const post = await this.site.Post.findByPk(id)
      this.texts.get(after).isOutdated = !file.includes(`,${post.title_en},`)
    }
  }

  /** A run may put an outdated text aside, until its own is discarded. */
  async listLost({ mayBeAside }) {
    const stored = await this.site.german()
    return [...this.texts]
      .filter(([text, { id }]) => stored[id - 1] !== text && !this.givenUp.has(text))
      .filter(
        ([, { id, isOutdated }]) => !(mayBeAside && isOutdated && stored[id - 1]?.startsWith('Machine')),
      )
      .map(([text]) => text)
  }
}

describeBackends(
  'people and jobs that take turns',
  (backend) => {
    describe.each(withAndWithoutHook)('%s', (_, hasHook) => {
      it('lose no text that a person wrote or confirmed, unless somebody saw it and chose that', async () => {
        const site = await openSite(backend, hasHook, [])
        const property = fc.asyncProperty(fc.array(step, { minLength: 14, maxLength: 20 }), async (steps) => {
          await site.Post.destroy({ where: {} })
          await site.Post.bulkCreate(IDS.map((id) => ({ id, title_en: `Start ${id}` })))
          const office = new Office(site)
          for (const each of steps) {
            await office.take(each)
            expect(await office.listLost({ mayBeAside: true })).toEqual([])
          }
          await office.take({ type: 'discard' })
          expect(await office.listLost({ mayBeAside: false })).toEqual([])
        })
        await fc.assert(property, { seed: 20, numRuns: 15, endOnFailure: true })
      })
    })
  },
  { only: ({ dialect, storage }) => storage === (dialect === 'postgres' ? 'json' : 'columns') },
)
