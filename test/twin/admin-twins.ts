// The same app twice, with a stock resource and with a translated one. A scenario has to get the same from both.
import { translatedResource } from 'adminjs-translated-fields'
import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { serveResources } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'
import { intended } from './differences.js'

export const UUID = '0b8f6c1e-3a52-4c7d-9e10-5d2f7a9b4c33'
/** The first post has these too. No scenario may notice or change them. */
const OTHER_TITLES = { title_de: 'Apfel', title_fr: 'pomme' }
const CREATED = new Date('2020-01-02T03:04:05Z')

async function createApp(backend, isTranslated, { options = () => ({}), scope, features }) {
  const sequelize = await (isTranslated ? backend.connect() : backend.plain())
  const prefix = isTranslated ? 'translated' : 'stock'
  const Team = sequelize.define(
    'Team',
    { name: DataTypes.STRING },
    { tableName: `${prefix}_teams`, timestamps: false },
  )
  const Post = sequelize.define(
    'Post',
    {
      title: isTranslated ? translated(DataTypes.STRING(40), { trackChanges: true }) : DataTypes.STRING(40),
      tenant: DataTypes.STRING,
      tenantId: DataTypes.INTEGER,
      status: DataTypes.ENUM('draft', 'published'),
      secret: DataTypes.STRING,
      cents: DataTypes.INTEGER,
      isPinned: DataTypes.BOOLEAN,
      flag: backend.dialect === 'postgres' ? DataTypes.BOOLEAN : DataTypes.TINYINT,
      uuid: DataTypes.UUID,
      due: DataTypes.DATE,
      meta: DataTypes.JSON,
      blob: DataTypes.BLOB,
      ...(backend.dialect === 'postgres' && { scores: DataTypes.ARRAY(DataTypes.INTEGER) }),
    },
    {
      tableName: `${prefix}_posts`,
      paranoid: true,
      scopes: { mine: { where: { tenantId: 1 } }, narrow: { attributes: ['id', 'title'] } },
    },
  )
  Post.belongsTo(Team, { foreignKey: 'teamId' })
  await sequelize.sync()
  await Team.create({ name: 'Desk' })
  const common = {
    status: 'draft',
    secret: 'hunter2',
    cents: 250,
    isPinned: false,
    flag: false,
    createdAt: CREATED,
  }
  await Post.create({
    ...common,
    title: 'apple',
    tenant: 'acme',
    tenantId: 1,
    teamId: 1,
    uuid: UUID,
    meta: { n: '1' },
  })
  await Post.create({ ...common, title: 'cherry', tenant: 'Ácme', tenantId: 2, flag: true, due: CREATED })
  await Post.create({ ...common, title: 'plum', tenant: 'other', tenantId: 1, status: 'published' })
  if (isTranslated) await Post.update(OTHER_TITLES, { where: { id: 1 }, silent: true })

  const log = []
  const resource = scope ? Post.scope(scope) : Post
  const entry = {
    resource,
    options: { id: 'Posts', sort: { sortBy: 'id' }, ...options(log) },
    features: features?.(),
  }
  const api = await serveResources([isTranslated ? translatedResource(entry) : entry, Team])
  const ids = async (query) => (await api.list(query)).records.map(({ id }) => id)
  const stored = async (id = 1) => (await Post.findByPk(id, { paranoid: false })).toJSON()
  return { api, Post, log, ids, stored, dialect: backend.dialect }
}

/** Leaves out what the two apps cannot share: the time, the names of their tables, and the plugin's own params. */
function normalize(value) {
  const isOwn = intended('Extra params', (key) => /^(title_|_translated)/.test(key))
  const isLeftOut = (key) => isOwn(key) || ['updatedAt', 'recordActions', 'bulkActions'].includes(key)
  return JSON.parse(JSON.stringify([value], (key, each) => (isLeftOut(key) ? undefined : each)))[0]
}

/**
 * A scenario is `{ run, options?, scope?, features?, only?, gives? }`. One with `gives` is an intended difference:
 * the translated app has to give that, and the stock one something else.
 */
export function describeAdminTwins(title, scenarios) {
  describeBackends(
    title,
    (backend) => {
      for (const [name, scenario] of Object.entries(scenarios)) {
        if (scenario.only && !scenario.only.includes(backend.dialect)) continue
        it(name, async () => {
          const results = []
          for (const isTranslated of [false, true]) {
            const app = await createApp(backend, isTranslated, scenario)
            results.push({ result: await scenario.run(app), log: app.log })
            const first = isTranslated && (await app.Post.findByPk(1, { paranoid: false }))
            if (first) expect(first.toJSON()).toMatchObject(OTHER_TITLES)
          }
          const [stock, ours] = scenario.gives ? results : results.map(normalize)
          expect(stock.result).toBeDefined()
          if (!scenario.gives) return expect(ours).toEqual(stock)
          expect(ours).toEqual({ log: [], ...scenario.gives })
          expect(ours).not.toEqual(stock)
        })
      }
    },
    { only: ({ dialect, storage }) => storage === (dialect === 'postgres' ? 'json' : 'columns') },
  )
}
