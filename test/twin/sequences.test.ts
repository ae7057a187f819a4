// Random sequences of operations on one record and its table. The seed is fixed, so a failure repeats.
import fc from 'fast-check'
import { Op } from 'sequelize'
import { blog } from './blog.js'
import { attempt, describeTwins } from './twins.js'

const text = fc.constantFrom('apple', 'dog', 'fig', 'kiwi', 'x', "it's 5$")
const values = fc.record(
  { title: text, subTitle: fc.option(text), body: fc.option(text), views: fc.nat(3), rank: fc.nat(3) },
  { requiredKeys: [], noNullPrototype: true },
)
const name = fc.constantFrom('title', 'subTitle', 'body', 'views', 'rank')
const fields = fc.option(fc.uniqueArray(name, { minLength: 1 }), { nil: undefined })
const id = fc.integer({ min: 1, max: 4 })

const STEPS = {
  load: [[id], async (state, id) => (state.post = await state.Post.findByPk(id, { paranoid: false }))],
  build: [[values], (state, given) => (state.post = state.Post.build(given))],
  set: [[values], ({ post }, given) => post.set(given)],
  setDataValue: [[text], ({ post }, given) => post.setDataValue('body', given)],
  save: [[], ({ post }) => post.save()],
  update: [
    [values, fields],
    ({ post }, given, fields) => post.update(given, post.isNewRecord ? {} : { fields }),
  ],
  reload: [[], ({ post }) => post.reload({ paranoid: false })],
  validate: [[], ({ post }) => post.validate()],
  increment: [[id], ({ Post }, id) => Post.increment('views', { where: { id } }).then(() => id)],
  create: [[values, text], ({ Post }, given, title) => Post.create({ title, ...given })],
  updateAll: [[values, text], ({ Post }, given, title) => Post.update(given, { where: { title } })],
  upsert: [[values, text, id], ({ Post }, given, title, id) => Post.upsert({ id, title, ...given })],
  destroy: [[text], ({ Post }, body) => Post.destroy({ where: { body } })],
  find: [
    [text],
    ({ Post }, title) => Post.findAll({ where: { title: { [Op.gte]: title } }, order: ['title', 'id'] }),
  ],
}

const step = fc.oneof(
  ...Object.entries(STEPS).map(([kind, [given]]) => fc.tuple(fc.constant(kind), ...given)),
)
const sequences = fc.sample(fc.array(step, { minLength: 12, maxLength: 12 }), { seed: 11, numRuns: 25 })

const run =
  (steps) =>
  async ({ Post }) => {
    const state = { Post, post: await Post.findByPk(1) }
    const outcomes = []
    for (const [kind, ...given] of structuredClone(steps)) {
      outcomes.push([
        kind,
        await attempt(() => STEPS[kind][1](state, ...given)),
        await attempt(() => state.post),
      ])
    }
    return outcomes
  }

describeTwins(
  'Random sequences',
  blog,
  Object.fromEntries(sequences.map((steps, at) => [`number ${at + 1}`, run(steps)])),
)
