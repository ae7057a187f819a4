import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes, type FindOptions, type ModelStatic } from 'sequelize'
import type { Backend, Row } from './backends.js'

/** The ids that a query finds: in German and by id, unless it says otherwise. */
export async function ids(model: ModelStatic<Row>, options: FindOptions = {}) {
  return (await model.findAll({ language: 'de', order: ['id'], ...options })).map(({ id }) => id)
}

/**
 * In German: category 1 Tiere has posts 1 Zebra and 2 Äffchen; category 2 Plants, a child of 1, has 3 Oak.
 * Post 4 is in French only. Comments are not translated: comment n is on post n.
 */
export async function blog(backend: Backend) {
  const sequelize = await backend.connect({}, { define: { timestamps: false } })
  const Category = sequelize.define<Row>('Category', { name: translated(DataTypes.STRING) })
  const Post = sequelize.define<Row>('Post', { title: translated(DataTypes.STRING), note: DataTypes.STRING })
  const Comment = sequelize.define<Row>('Comment', { text: DataTypes.STRING })
  Category.belongsTo(Category, { as: 'parent', foreignKey: 'parentId' })
  Category.hasMany(Post, { as: 'posts', foreignKey: 'categoryId' })
  Post.belongsTo(Category, { as: 'category', foreignKey: 'categoryId' })
  Post.hasMany(Comment, { as: 'comments', foreignKey: 'postId' })
  Comment.belongsTo(Post, { as: 'post', foreignKey: 'postId' })
  await sequelize.sync()
  await Category.create({ name: { en: 'Animals', de: 'Tiere' } })
  await Category.create({ name: { en: 'Plants' }, parentId: 1 })
  await Post.bulkCreate([
    { title: { en: 'Horse', de: 'Zebra', fr: 'Zebra' }, note: 'Zebra', categoryId: 1 },
    { title: { en: 'Monkey', de: 'Äffchen' }, note: 'Monkey', categoryId: 1 },
    { title: { en: 'Oak' }, categoryId: 2 },
    { title: { fr: "l'$1 $$ ?" } },
  ])
  await Comment.bulkCreate(['Horse', 'Äffchen', 'Oak'].map((text, at) => ({ postId: at + 1, text })))
  return { sequelize, Category, Post, Comment }
}
