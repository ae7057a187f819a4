// The records from which the files in this folder were exported.
import { enableTranslations, translated, translatedHtml } from 'adminjs-translated-fields/sequelize'
import { DataTypes, Sequelize } from 'sequelize'

/** Texts that a spreadsheet takes for something else. Each is a source, and its own translation. */
export const LOOKALIKES = [
  '007',
  '1/2',
  '1.50',
  '1,50',
  '3-4',
  '50%',
  '12:30',
  '1e3',
  'true',
  '+49 30',
  '12345678901234567',
  '2026-03-04',
  '04.03.',
  '1 1/2',
  'Mar 3',
  '(5)',
  '$5',
]

export async function createPosts() {
  const sequelize = new Sequelize('sqlite::memory:', { logging: false })
  enableTranslations(sequelize, { languages: ['en', 'de'] })
  const Post = sequelize.define('Post', {
    title: translated(DataTypes.STRING(80), { trackChanges: true }),
    body: translatedHtml(),
  })
  await sequelize.sync()
  await Post.bulkCreate([
    {
      title_en: 'Green tea',
      body_en:
        '<p>Drink <strong>green</strong> <a href="/tea?a=1&amp;b=2" title="More">tea</a>.</p><p>Enjoy it.</p>',
    },
    { title_en: 'Black tea', title_de: 'Schwarzer Tee' },
    ...LOOKALIKES.map((text) => ({ title_en: text, title_de: text })),
  ])
  return Post
}
