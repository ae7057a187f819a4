import { toAttribute } from 'adminjs-translated-fields/sequelize'
import { translateMissing } from 'adminjs-translated-fields/workflow'
import { sequelize } from '../database.js'
import { languages } from '../languages.js'
import { Article, Category, Country, Question } from '../models.js'
import { pseudoTranslate } from '../pseudo-translator.js'
import { loadLanguages, SiteLanguage } from '../site-languages.js'
import { seedArticles } from './articles.js'
import { countries } from './countries.js'
import { categories } from './questions.js'

/** Fills empty tables. Those that hold anything are left alone, so edits survive a restart. */
export async function seed() {
  const isFirstStart = (await SiteLanguage.count()) === 0
  if (isFirstStart) await SiteLanguage.bulkCreate(languages.map((tag) => ({ tag })))
  await loadLanguages()
  // The table was made before these languages existed, so it lacks their unique indexes.
  if (isFirstStart) await Category.sync()
  if ((await Article.count()) === 0) await seedArticles()
  if ((await Category.count()) + (await Question.count()) + (await Country.count()) > 0) return

  await sequelize.transaction(async (transaction) => {
    for (const { questions, ...names } of categories) {
      const { id: categoryId } = await Category.create(names, { transaction })
      for (const question of questions) {
        const written = languages.filter((tag) => toAttribute('question', tag) in question)
        const flags = Object.fromEntries(written.map((tag) => [toAttribute('published', tag), true]))
        await Question.create({ ...question, ...flags, categoryId }, { transaction })
      }
    }
    await Country.bulkCreate(countries(), { transaction })
  })

  // A changed English text makes its translations outdated, and a bulk run leaves unreviewed drafts.
  await Question.update(
    { answer_en: 'Yes, always. There are no further fees.' },
    { where: { answer_en: 'Yes, always.' } },
  )
  await translateMissing(Question, { to: 'uk', suggest: pseudoTranslate })
}
