// Wrong values, rare names and partial indexes.
import { DataTypes, Op } from 'sequelize'
import { attempt, describeTwins } from './twins.js'

const options = { define: { timestamps: false } }
const first = { where: { id: 1 } }
const done = () => 'done'
const loadBare = ({ Note }) => Note.findByPk(1, { attributes: ['id'] })

const notes = {
  options,
  define(sequelize, t) {
    sequelize.define('Note', {
      title: t({ type: DataTypes.STRING, validate: { notEmpty: { msg: 'Give it a title' } } }),
      lead: t({ type: DataTypes.STRING, validate: { len: { args: [2, 9], msg: 'Two to nine' } } }),
      name: t({ type: DataTypes.STRING, allowNull: false, validate: { len: [1, 9] } }),
      text: t({ type: DataTypes.STRING(50), unique: true }),
    })
  },
  async seed({ Note }) {
    await Note.create({ title: 'one', lead: 'one', name: 'one', text: 'one' })
  },
}

describeTwins(
  'Empty text in the primary language',
  notes,
  {
    'refuses it under notEmpty': async ({ Note }) => (await Note.findByPk(1)).update({ title: '' }),
    'refuses white space under notEmpty': async ({ Note }) => (await Note.findByPk(1)).update({ title: ' ' }),
    'refuses it under len': ({ Note }) => Note.update({ lead: '' }, first),
    'refuses it in a new record': ({ Note }) => Note.create({ name: '', title: '' }),
    'refuses it in an upsert': ({ Note }) => Note.upsert({ id: 1, name: 'one', title: '' }),
    'null still removes the text': ({ Note }) => Note.update({ title: null, lead: null }, first),
  },
  { modes: ['primary'] },
)

describeTwins('Wrong values and unselected names', notes, {
  'refuses empty text in a required language': ({ Note }) => Note.update({ name: '' }, first),
  'an object can be built and assigned': ({ Note }) =>
    Note.build({ text: { lol: true } }).set('text', { size: 'x' }).text,
  'refuses an object as text': ({ Note }) => Note.create({ name: 'two', text: { lol: true } }),
  'refuses a list as text': ({ Note }) => Note.update({ text: ['a', 'b'] }, first),
  'refuses an empty list as text': ({ Note }) => Note.update({ text: [] }, first),
  'the message for a list has one line': ({ Note }) =>
    Note.create({ name: 'two', text: ['a'] }).catch(({ message }) => message.replace(/_(en|de)\b/, '')),
  'the wording of a duplicate': ({ Note }) =>
    Note.create({ name: 'two', text: 'one' }).catch(({ name, message, errors }) => [
      name,
      message,
      errors[0].message.replace(/_(en|de)\b/, ''),
    ]),
  'the wording of a condition on undefined': ({ Note }) =>
    Note.findAll({ where: { text: undefined } }).catch(({ message }) => message),
  'a name that was not selected is not in dataValues': async (app) =>
    'title' in (await loadBare(app)).dataValues,
  'saving another attribute does not add the name': async ({ Note }) =>
    'title' in
    (await (await Note.findByPk(1, { attributes: ['id', 'text'] })).update({ text: 'two' })).dataValues,
  'assign to the dataValues of a name that was not selected': async (app) => {
    const note = await loadBare(app)
    note.dataValues.title = 'two'
    return (await note.changed('title', true).save()).title
  },
})

const dotted = {
  // Sequelize itself cannot read such an attribute on SQLite.
  dialects: ['postgres', 'mariadb', 'mysql'],
  options,
  define(sequelize, t) {
    sequelize.define('Dotted', {
      'seo.title': t(DataTypes.STRING),
      text: t(DataTypes.STRING),
      'text.note': DataTypes.STRING,
    })
  },
  seed: ({ Dotted }) => Dotted.create({ 'seo.title': 'one', 'text.note': 'two' }),
}

describeTwins('Rare names', dotted, {
  'read an attribute with a dot': async ({ Dotted }) => [
    await Dotted.findAll(),
    await Dotted.findAll({ attributes: ['seo.title'], raw: true }),
  ],
  'find by an attribute with a dot': ({ Dotted }) =>
    Dotted.count({ where: { 'seo.title': 'one', 'text.note': 'two' } }),
  'write an attribute with a dot': async ({ Dotted }) => [
    await (await Dotted.findOne()).update({ 'seo.title': 'two' }),
    await Dotted.update({ 'seo.title': 'three' }, { where: { 'seo.title': 'two' } }),
  ],
})

const live = { conflictFields: ['text'], conflictWhere: { state: 1 } }
const ignoring = (model, row) => (app) =>
  app[model].bulkCreate([{ id: 10, ...row }], { ignoreDuplicates: true }).then(done)
const upserting =
  (row) =>
  ({ Word }) =>
    attempt(() => Word.upsert({ code: 'x', ...row }, live).then(done))

describeTwins(
  'A partial unique index',
  {
    dialects: ['sqlite', 'postgres'],
    options,
    define(sequelize, t) {
      sequelize.define(
        'Word',
        {
          text: t(DataTypes.STRING),
          state: { type: DataTypes.INTEGER, defaultValue: 1 },
          code: DataTypes.STRING,
        },
        { indexes: [{ unique: true, fields: ['text'], where: { state: 1 } }] },
      )
      sequelize.define(
        'Term',
        { text: t(DataTypes.STRING), note: t(DataTypes.STRING) },
        { indexes: [{ unique: true, fields: ['text'], where: { note: { [Op.ne]: 'old' } } }] },
      )
    },
    async seed({ Word, Term }) {
      await Word.bulkCreate([{ text: 'one' }, { text: 'two', state: 0 }])
      await Term.create({ text: 'one', note: 'new' })
    },
  },
  {
    'upsert a row outside it': upserting({ text: 'one', state: 0 }),
    'upsert a row inside it': upserting({ text: 'one', state: '1' }),
    'upsert beside a stored row outside it': upserting({ text: 'two' }),
    'ignoreDuplicates keeps a row outside it': ignoring('Word', { text: 'one', state: 0 }),
    'ignoreDuplicates drops a row inside it': ignoring('Word', { text: 'one' }),
    'ignoreDuplicates outside a translated condition': ignoring('Term', { text: 'one', note: 'old' }),
    'ignoreDuplicates inside a translated condition': ignoring('Term', { text: 'one', note: '5$' }),
  },
)
