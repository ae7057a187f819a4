// Whatever is written, and however, the getter, the SQL expression and a plain object give the same answer.
import {
  type Fallback,
  translated,
  translatedValue,
  translationsOf,
  withLanguage,
} from 'adminjs-translated-fields/sequelize'
import fc from 'fast-check'
import { type DataType, DataTypes, type ModelStatic } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends, type Row } from '../support/backends.js'

const SEED = Number(process.env.TEST_SEED ?? 20_240_607)
const RUNS = Number(process.env.TEST_RUNS ?? 12)

const LANGUAGES = ['en', 'de', 'pt', 'pt-BR']
const ATTRIBUTES: Record<string, string> = {
  en: 'value_en',
  de: 'value_de',
  pt: 'value_pt',
  'pt-BR': 'value_pt_br',
}
/** The configured languages that each reader's tag stands for, the nearest first. */
const READERS: Record<string, string[]> = {
  en: ['en'],
  de: ['de'],
  'de-AT': ['de'],
  pt: ['pt'],
  PT_br: ['pt-BR', 'pt'],
  it: [],
}

// The model: the documented rules, written without any of the plugin's code.

type Values = Record<string, unknown>

function written(before: Values, changes: Values): Values {
  const isPresent = (value: unknown) => value !== null && String(value).trim() !== ''
  return Object.fromEntries(Object.entries({ ...before, ...changes }).filter(([, value]) => isPresent(value)))
}

function shown(values: Values, reader: string, fallback: Fallback): unknown {
  const related = READERS[reader]!
  const own = related.slice(0, 1)
  const chain = typeof fallback === 'object' ? fallback[own[0] ?? ''] : undefined
  let tried = [...related, 'en']
  if (fallback === 'none') tried = own
  if (fallback === 'any') tried = [...tried, ...LANGUAGES]
  if (chain) tried = [...own, ...chain]
  return tried.map((language) => values[language]).find((value) => value !== undefined) ?? null
}

// The values.

const AWKWARD = [
  ...[
    "'",
    '"',
    '`',
    '\\',
    '\\\\',
    "\\'",
    '\\"',
    '\\n',
    '\\u0041',
    '\n',
    '\t',
    ' ',
    '%',
    '_',
    ';--',
    '=>',
    ',',
  ],
  ...[
    '$',
    '$1',
    '$$',
    '$name',
    '5$',
    '$&',
    '$.en',
    '?',
    ':name',
    '😀',
    '👩‍👩‍👧',
    'ß',
    'é',
    'e\u0301',
    'שלום',
    '\u2028',
  ],
  ...['null', 'NULL', 'true', '0', '1e3', '007', '{}', '[1]', '{"en": "x"}', '"quoted"', '"a"=>"b"'],
]
const text = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.array(fc.constantFrom(...AWKWARD), { minLength: 2, maxLength: 6 }).map((parts) => parts.join('')),
  fc.string({ unit: 'grapheme', maxLength: 8 }),
)
const instant = fc.date({ min: new Date('1971-01-01'), max: new Date('2100-01-01'), noInvalidDate: true })
const withZero = (numbers: fc.Arbitrary<number>) => fc.oneof(fc.constant(0), numbers, numbers)

interface Kind {
  type: DataType
  values: fc.Arbitrary<unknown>
  /** Drivers give plain rows their own types, such as 1 for true. */
  fromDriver?: (value: never) => unknown
}

const KINDS: Record<string, Kind> = {
  STRING: { type: DataTypes.STRING, values: text },
  TEXT: { type: DataTypes.TEXT, values: text },
  ENUM: { type: DataTypes.ENUM('null', '0', 'a b'), values: fc.constantFrom('null', '0', 'a b') },
  INTEGER: { type: DataTypes.INTEGER, values: withZero(fc.integer()), fromDriver: Number },
  BIGINT: { type: DataTypes.BIGINT, values: withZero(fc.maxSafeInteger()), fromDriver: Number },
  FLOAT: {
    type: DataTypes.FLOAT,
    values: withZero(fc.integer({ min: -3999, max: 3999 }).map((quarters) => quarters / 4)),
    fromDriver: Number,
  },
  DOUBLE: { type: DataTypes.DOUBLE, values: withZero(fc.integer().map((n) => n / 1000)), fromDriver: Number },
  DECIMAL: {
    type: DataTypes.DECIMAL(12, 2),
    values: withZero(fc.integer()).map((cents) => (cents / 100).toFixed(2)),
    fromDriver: (value) => Number(value).toFixed(2),
  },
  BOOLEAN: { type: DataTypes.BOOLEAN, values: fc.boolean(), fromDriver: (value) => Boolean(Number(value)) },
  DATEONLY: { type: DataTypes.DATEONLY, values: instant.map((date) => date.toISOString().slice(0, 10)) },
  DATE: {
    type: DataTypes.DATE,
    // MariaDB's DATETIME keeps whole seconds.
    values: instant.map((date) => new Date(date.getTime() - date.getUTCMilliseconds())),
    fromDriver: (value) => new Date(value),
  },
  UUID: { type: DataTypes.UUID, values: fc.uuid({ version: 4 }) },
}

// The writes.

const language = fc.constantFrom(...LANGUAGES)
const policy = fc.oneof(
  fc.constantFrom<Fallback>('default', 'any', 'none'),
  fc.dictionary(language, fc.shuffledSubarray(LANGUAGES, { maxLength: 3 }), { minKeys: 1 }),
)

/** One change, and a way to spell it: by the languages' names, as a map, or as the bare name. */
function changeOf(values: fc.Arbitrary<unknown>) {
  const value = fc.oneof({ arbitrary: values, weight: 4 }, fc.constantFrom(null, '', ' '))
  const several = fc.dictionary(language, value, { minKeys: 1, noNullPrototype: true })
  const byName = (changes: Values) =>
    Object.fromEntries(Object.entries(changes).map(([tag, each]) => [ATTRIBUTES[tag], each]))
  return fc.oneof(
    fc.tuple(language, several).map(([active, changes]) => ({ active, changes, given: byName(changes) })),
    fc.tuple(language, several).map(([active, changes]) => ({ active, changes, given: { value: changes } })),
    fc
      .tuple(language, value)
      .map(([active, each]) => ({ active, changes: { [active]: each }, given: { value: each } })),
  )
}

type Post = ModelStatic<Row>
const load = (Post: Post, id: number) => Post.findByPk(id, { rejectOnEmpty: true })

const INSERTS = {
  create: (Post: Post, id: number, given: Values) => Post.create({ id, ...given }),
  bulkCreate: (Post: Post, id: number, given: Values) => Post.bulkCreate([{ id, ...given }]),
  build: (Post: Post, id: number, given: Values) => Post.build({ id, ...given }).save(),
  findOrCreate: (Post: Post, id: number, given: Values) =>
    Post.findOrCreate({ where: { id }, defaults: given }),
  upsert: (Post: Post, id: number, given: Values) => Post.upsert({ id, ...given }),
}
const UPDATES = {
  save: async (Post: Post, id: number, given: Values) => Object.assign(await load(Post, id), given).save(),
  update: async (Post: Post, id: number, given: Values) => (await load(Post, id)).update(given),
  staticUpdate: (Post: Post, id: number, given: Values) => Post.update(given, { where: { id } }),
  upsert: INSERTS.upsert,
  updateOnDuplicate: (Post: Post, id: number, given: Values) =>
    Post.bulkCreate([{ id, ...given }], { updateOnDuplicate: Object.keys(given) }),
}
const keyOf = <Table extends object>(table: Table) =>
  fc.constantFrom(...(Object.keys(table) as (keyof Table)[]))

/** Each step inserts its row if that does not exist yet, and updates it otherwise. */
function stepsOf({ values }: Kind) {
  const step = fc.record({
    id: fc.constantFrom(1, 2),
    insert: keyOf(INSERTS),
    update: keyOf(UPDATES),
    change: changeOf(values),
  })
  return fc.array(step, { minLength: 1, maxLength: 8, size: 'max' })
}

async function expectAgreement(Post: Post, kind: Kind, rows: Map<number, Values>, fallback: Fallback) {
  const { fromDriver = (value) => value } = kind
  const views = Object.keys(READERS).flatMap((reader) => [true, false].map((falls) => ({ reader, falls })))
  const attributes = views.map(({ reader, falls }, at): [ReturnType<typeof translatedValue>, string] => [
    translatedValue(Post, 'value', { language: reader, fallback: falls }),
    `view${at}`,
  ])

  for (const [id, values] of rows) {
    const record = await load(Post, id)
    const plain = await Post.findByPk(id, { attributes, raw: true, rejectOnEmpty: true })
    expect(translationsOf(record).value).toEqual(values)

    for (const [at, { reader, falls }] of views.entries()) {
      const expected = shown(values, reader, falls ? fallback : 'none')
      const selected = plain[`view${at}`]
      const answers = {
        getter: withLanguage(reader, () => record.value, { fallback: falls }),
        sql: selected === null ? null : fromDriver(selected as never),
      }
      expect(answers, `${reader}, fallback ${falls}`).toEqual({ getter: expected, sql: expected })
    }
    for (const reader of ['de', 'PT_br']) {
      const where = { id, value: shown(values, reader, fallback) }
      expect(await Post.count({ where, language: reader }), `a condition in ${reader}`).toBe(1)
    }
  }
}

describeBackends('The getter, SQL and a plain model agree', (backend) => {
  it.each(Object.entries(KINDS))('on %s', async (name, kind) => {
    const sequelize = await backend.connect({ languages: LANGUAGES })
    const define = (fallback: Fallback) =>
      sequelize.define<Row>('Post', { value: translated(kind.type, { fallback }) }, { timestamps: false })
    await define('default').sync()

    const property = fc.asyncProperty(policy, stepsOf(kind), async (fallback, steps) => {
      const Post = define(fallback)
      await Post.destroy({ where: {} })
      const rows = new Map<number, Values>()
      for (const { id, insert, update, change } of steps) {
        const write = rows.has(id) ? UPDATES[update] : INSERTS[insert]
        await withLanguage<unknown>(change.active, () => write(Post, id, change.given))
        rows.set(id, written(rows.get(id) ?? {}, change.changes))
      }
      await expectAgreement(Post, kind, rows, fallback)
    })
    // Text has the most ways to go wrong. Each type gets a sequence of its own.
    const seed = SEED + Object.keys(KINDS).indexOf(name)
    await fc.assert(property, { seed, numRuns: kind.values === text ? 3 * RUNS : RUNS })
  })
})
