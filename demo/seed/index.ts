import { sequelize } from '../database.js'
import { languages } from '../languages.js'
import { Article, Category, Country, Question } from '../models.js'
import { loadLanguages, SiteLanguage } from '../site-languages.js'
import { seedArticles } from './articles.js'
import { countries } from './countries.js'
import { categories } from './questions.js'

/** Fills empty tables. Those that hold anything are left alone, so edits survive a restart. */
export async function seed() {
  if ((await SiteLanguage.count()) === 0) await SiteLanguage.bulkCreate(languages.map((tag) => ({ tag })))
  await loadLanguages()
  if ((await Article.count()) === 0) await seedArticles()
  if ((await Category.count()) + (await Question.count()) + (await Country.count()) > 0) return

  await sequelize.transaction(async (transaction) => {
    for (const { questions, ...names } of categories) {
      const { id: categoryId } = await Category.create(names, { transaction })
      for (const question of questions) await Question.create({ ...question, categoryId }, { transaction })
    }
    await Country.bulkCreate(countries(), { transaction })
  })
}
