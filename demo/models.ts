import {
  publishPerLanguage,
  translated,
  type Translated,
  translatedFile,
  translatedHtml,
  translatedSlug,
} from 'adminjs-translated-fields/sequelize'
import { DataTypes, type Model } from 'sequelize'
import { sequelize, uploads } from './database.js'
import type { Language } from './languages.js'
import { siteLanguages } from './site-languages.js'

/** A record with these attributes. `Translated` stands for `name`, `name_en`, `name_de` and so on. */
type Row<Attributes extends object> = Model<Partial<Attributes>> & Attributes

/** Questions and their categories take any language of the site. Countries have a column for each fixed one. */
const inSiteLanguages = { storage: 'json', languages: siteLanguages } as const

/** A translation is outdated once its English text changes, and a machine's is unreviewed. */
const tracked = { ...inSiteLanguages, trackChanges: true }

type Category = Row<{ id: number } & Translated<'name', Language, string>>

export const Category = sequelize.define<Category>(
  'Category',
  {
    name: translated({ type: DataTypes.STRING(100), allowNull: false }, { ...tracked, unique: true }),
  },
  { timestamps: false },
)

type Question = Row<
  { id: number; categoryId: number | null } & Translated<'question', Language, string> &
    Translated<'answer', Language, string> &
    Translated<'published', Language, boolean>
>

export const Question = sequelize.define<Question>(
  'Question',
  {
    question: translated({ type: DataTypes.STRING(200), allowNull: false }, tracked),
    answer: translated(DataTypes.TEXT, tracked),
    published: publishPerLanguage(inSiteLanguages),
  },
  { timestamps: false },
)

Question.belongsTo(Category, { foreignKey: 'categoryId' })

type Country = Row<{ id: number; code: string } & Translated<'name', Language, string>>

export const Country = sequelize.define<Country>(
  'Country',
  {
    name: translated({ type: DataTypes.STRING(100), allowNull: false }),
    code: { type: DataTypes.STRING(2), allowNull: false, unique: true },
  },
  { timestamps: false },
)

export const articleLanguages = ['en', 'de', 'ar'] as const
const inArticleLanguages = { languages: articleLanguages }

type Article = Row<
  { id: number } & Translated<'title' | 'slug' | 'body' | 'attachment', (typeof articleLanguages)[number]> &
    Translated<'published', (typeof articleLanguages)[number], boolean>
>

export const Article = sequelize.define<Article>(
  'Article',
  {
    title: translated(
      { type: DataTypes.STRING(200), allowNull: false },
      { ...inArticleLanguages, trackChanges: true },
    ),
    slug: translatedSlug({ from: 'title', history: true, ...inArticleLanguages }),
    body: translatedHtml({ ...inArticleLanguages, trackChanges: true }),
    attachment: translatedFile({
      uploadTo: 'articles/{lang}',
      disk: uploads,
      extensions: ['pdf', 'txt', 'png', 'jpg', 'svg'],
      ...inArticleLanguages,
    }),
    published: publishPerLanguage(inArticleLanguages),
  },
  { timestamps: false },
)
