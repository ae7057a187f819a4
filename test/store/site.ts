// An admin with one tracked title, and the steps that its editors take.
import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { serveAdmin } from '../support/admin.js'

export const withAndWithoutHook = [
  ['without a hook on edit', false],
  ['with a hook on edit', true],
]

/**
 * `meanwhile(work)` runs a colleague's work once, as late as it can come between a job's plan and its write: with a
 * hook, that is just before the UPDATE.
 */
export async function openSite(backend, hasHook, rows, attributes = {}) {
  const Post = await backend.model({
    title: translated(DataTypes.STRING, { trackChanges: true }),
    ...attributes,
  })
  await Post.bulkCreate(rows.map((title) => ({ title })))
  let waiting
  async function interrupt() {
    const work = waiting
    waiting = undefined
    await work?.()
    return true
  }
  if (hasHook) Post.beforeUpdate(interrupt)
  const api = await serveAdmin(
    Post,
    { actions: hasHook ? { edit: { before: (request) => request } } : {} },
    {
      suggest: ({ texts }) => texts.map((text) => `Machine ${text}`),
      ...(!hasHook && { canEditLanguage: interrupt }),
    },
  )

  return {
    Post,
    api,
    meanwhile: (work) => void (waiting = work),
    german: async () => (await Post.findAll({ order: ['id'] })).map((post) => post.title_de),
    setSource: (id, title_en) => Post.update({ title_en }, { where: { id } }),
    confirm: async (id) => (await api.form(id)).save({ _translatedConfirm: 'title_de' }),
    /** Runs a job to its end, and adds up its steps. */
    async run(action, body = {}) {
      const total = { counts: {}, errors: [], records: [] }
      for (let step; !step?.isDone;) {
        step = await api.post(action, { language: 'de', ...body, after: step?.after })
        for (const [name, count] of Object.entries(step.counts))
          total.counts[name] = (total.counts[name] ?? 0) + count
        total.errors.push(...step.errors)
        total.records.push(...(step.records ?? []))
      }
      return total
    },
    /** An export in which the German text of each record is replaced by `translate(id, text)`. */
    async returnedFile(translate) {
      const [header, ...lines] = (await (await api.download()).text()).trim().split('\r\n')
      const filled = lines.map((line) => {
        const cells = line.split(',')
        return cells.with(3, translate(Number(cells[0]), cells[3]) ?? cells[3]).join()
      })
      return [header, ...filled].join('\n')
    },
    saveImport: (file, keys) => api.upload(file, { apply: true, plan: new Blob([keys.join()]) }),
  }
}
