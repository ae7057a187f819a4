// The model that the jobs work on.
import {
  enableTranslations,
  publishPerLanguage,
  translated,
  translatedSlug,
} from 'adminjs-translated-fields/sequelize'
import { DataTypes, type Sequelize } from 'sequelize'
import type { StorageName } from '../cell.js'
import { SOURCE } from '../data/filled-file.js'
import type { Row } from '../data/stock-models.js'

export interface Features {
  slug?: { history: boolean }
  publishing?: boolean
}

export type ArticleModel = ReturnType<typeof defineArticle>

export function defineArticle(
  sequelize: Sequelize,
  storage: StorageName,
  { slug, publishing }: Features = {},
) {
  enableTranslations(sequelize, { languages: ['en', 'de', 'fr'], storage })
  const attributes = {
    title: translated(DataTypes.TEXT, { trackChanges: true }),
    ...(slug && { slug: translatedSlug({ from: 'title', ...slug }) }),
    ...(publishing && { published: publishPerLanguage() }),
  }
  return sequelize.define<Row>('Article', attributes, { tableName: 'articles' })
}

export const getSource = (number: number) => `${SOURCE} ${number}`

export async function fill(Article: ArticleModel, size: number, getRow: (number: number) => object) {
  for (let start = 0; start < size; start += 1000) {
    const length = Math.min(1000, size - start)
    await Article.bulkCreate(Array.from({ length }, (_, at) => ({ ...getRow(start + at) })))
  }
}
