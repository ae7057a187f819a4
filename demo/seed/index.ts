import { sequelize } from '../database.js'
import { languages } from '../languages.js'
import { Category, Country, Question } from '../models.js'
import { loadLanguages, SiteLanguage } from '../site-languages.js'
import { countries } from './countries.js'
import { categories } from './questions.js'

/** Fills an empty database. One that holds anything is left alone, so edits survive a restart. */
export async function seed() {
  if ((await SiteLanguage.count()) === 0) await SiteLanguage.bulkCreate(languages.map((tag) => ({ tag })))
  await loadLanguages()
  if ((await Category.count()) + (await Question.count()) + (await Country.count()) > 0) return

  await sequelize.transaction(async (transaction) => {
    for (const { questions, ...names } of categories) {
      const { id: categoryId } = await Category.create(names, { transaction })
      for (const question of questions) await Question.create({ ...question, categoryId }, { transaction })
    }
    await Country.bulkCreate(countries(), { transaction })
  })
}
