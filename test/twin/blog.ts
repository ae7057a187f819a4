// A blog with every kind of association. `t` is `translated` for one twin, and changes nothing for the other.
import { DataTypes, Op } from 'sequelize'

const RECORD_HOOKS = ['Validate', 'Create', 'Update', 'Save', 'Destroy', 'Restore']
const BULK_HOOKS = ['BulkUpdate', 'BulkDestroy', 'BulkRestore']

/** Has each of a model's hooks report its arguments. */
function reportHooks(model, report) {
  const pick = ({ fields, where, attributes }) => ({ fields: fields?.toSorted(), where, attributes })
  const add = (names, describe) => {
    for (const hook of names.flatMap((name) => [`before${name}`, `after${name}`])) {
      model.addHook(hook, (...given) => report(hook, ...describe(...given)))
    }
  }
  add(RECORD_HOOKS, (record, { fields }) => [record, pick({ fields })])
  add(BULK_HOOKS, (options) => [pick(options)])
  add(['BulkCreate', 'Upsert'], (values, { fields }) => [values, pick({ fields })])
  for (const hook of ['beforeFind', 'beforeFindAfterOptions', 'beforeCount']) {
    model.addHook(hook, (options) => report(hook, { where: options.where, order: options.order?.length }))
  }
  model.addHook('validationFailed', (_record, _options, error) =>
    report('validationFailed', error.get('title').length),
  )
}

export const blog = {
  options: { define: { timestamps: false } },

  define(sequelize, t, report) {
    const Category = sequelize.define('Category', { name: t(DataTypes.STRING) })
    const Post = sequelize.define(
      'Post',
      {
        title: t({ type: DataTypes.STRING(50), allowNull: false, validate: { len: [2, 40] } }),
        subTitle: t({ type: DataTypes.STRING, field: 'sub_title' }),
        body: t(DataTypes.TEXT),
        views: t({ type: DataTypes.INTEGER, defaultValue: 0 }),
        rank: DataTypes.INTEGER,
        note: DataTypes.STRING,
        shout: {
          type: new DataTypes.VIRTUAL(DataTypes.STRING, ['title']),
          get() {
            return this.title?.toUpperCase()
          },
        },
      },
      {
        timestamps: true,
        paranoid: true,
        scopes: {
          fruit: { where: { title: ['apple', 'cherry'] } },
          titled: (title) => ({ where: { title } }),
          short: { attributes: ['id', 'title'] },
          withoutBody: { attributes: { exclude: ['body'] } },
          backwards: { order: [['title', 'DESC']] },
          withCategory: { include: [{ model: Category, as: 'category', where: { name: 'food' } }] },
        },
      },
    )
    const Comment = sequelize.define('Comment', { text: DataTypes.STRING })
    const Remark = sequelize.define('Remark', { body: t(DataTypes.STRING) })
    const Cover = sequelize.define('Cover', { caption: t(DataTypes.STRING) })
    const Tag = sequelize.define(
      'Tag',
      { label: t(DataTypes.STRING) },
      { defaultScope: { where: { label: { [Op.ne]: 'hidden' } } } },
    )
    const Link = sequelize.define('Link', { reason: t(DataTypes.STRING) })
    sequelize.define('PostTag')

    Category.hasMany(Post, { as: 'posts', foreignKey: 'categoryId' })
    Post.belongsTo(Category, { as: 'category', foreignKey: 'categoryId' })
    Post.hasMany(Comment, { as: 'comments', foreignKey: 'postId' })
    Comment.belongsTo(Post, { as: 'post', foreignKey: 'postId' })
    Post.hasMany(Remark, { as: 'remarks', foreignKey: 'postId' })
    Post.hasMany(Remark, { as: 'praises', foreignKey: 'postId', scope: { body: 'nice' } })
    Post.hasOne(Cover, { as: 'cover', foreignKey: 'postId' })
    Post.belongsToMany(Tag, { as: 'tags', through: Link, foreignKey: 'postId', otherKey: 'tagId' })
    Tag.belongsToMany(Post, { as: 'posts', through: Link, foreignKey: 'tagId', otherKey: 'postId' })
    reportHooks(Post, report)
  },

  async seed({ Category, Post, Comment, Remark, Cover, Tag, Link }) {
    await Category.bulkCreate([{ name: 'food' }, { name: 'animals' }])
    await Post.bulkCreate([
      { title: 'cherry', subTitle: 'red', body: 'sweet', views: 5, rank: 2, note: 'cherry', categoryId: 1 },
      { title: 'apple', subTitle: 'green', body: 'sweet', views: 7, rank: 1, note: 'x', categoryId: 1 },
      { title: 'dog', subTitle: 'brown', body: null, views: 1, rank: 2, note: 'y', categoryId: 2 },
      {
        title: 'banana',
        subTitle: 'yellow',
        body: 'soft',
        views: 9,
        rank: 3,
        categoryId: 1,
        deletedAt: new Date(),
      },
    ])
    await Comment.bulkCreate(
      [1, 1, 2, 3].map((postId, at) => ({ postId, text: ['cherry', 'b', 'c', 'dog'][at] })),
    )
    await Remark.bulkCreate(
      [1, 1, 2, 2].map((postId, at) => ({ postId, body: ['nice', 'bad', 'odd', 'fine'][at] })),
    )
    await Cover.create({ postId: 1, caption: 'bowl' })
    await Tag.bulkCreate([{ label: 'small' }, { label: 'round' }, { label: 'hidden' }])
    await Link.bulkCreate([
      { postId: 1, tagId: 1, reason: 'size' },
      { postId: 1, tagId: 2, reason: 'form' },
      { postId: 2, tagId: 2, reason: 'shape' },
      { postId: 2, tagId: 3, reason: 'secret' },
    ])
  },
}
