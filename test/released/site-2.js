// The app behind version-2/. It uses the public API alone, so any later release can run it.
import {
  publishPerLanguage,
  translated,
  translatedHtml,
  translatedSlug,
} from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'

export const languages = ['en', 'de', 'pt-BR']

export function defineModels(sequelize) {
  const Page = sequelize.define(
    'Page',
    {
      title: translated(
        { type: DataTypes.STRING(100), allowNull: false, unique: true },
        { trackChanges: true, index: ['order', 'search'] },
      ),
      subTitle: translated(DataTypes.STRING(50), { trackChanges: true }),
      slug: translatedSlug({ from: 'title', history: true }),
      body: translatedHtml({ trackChanges: true }),
      published: publishPerLanguage(),
    },
    { underscored: true, timestamps: false },
  )
  // Its table was plain. Migrations gave it languages, tracking, former slugs and flags.
  const Topic = sequelize.define(
    'Topic',
    {
      name: translated(DataTypes.STRING(50), { trackChanges: true }),
      slug: translatedSlug({ from: 'name', history: true }),
      published: publishPerLanguage(),
    },
    { timestamps: false },
  )
  return { Page, Topic }
}

/** HTML that gives every kind of protected unit. `mark` ends each text that a translator may change. */
export const makeRichText = (mark = '') =>
  `<h2>Brewing${mark}</h2>` +
  `<p>Boil <strong>fresh <em>water</em></strong> &amp; wait.<br>Ask <span translate="no">Acme</span>${mark}</p>` +
  `<p><img src="/cup.png" alt="A &quot;full&quot; cup${mark}"> ` +
  `<a href="/shop?a=1&amp;b=2" title="Our shop${mark}">Buy</a> one${mark}</p>` +
  `<pre translate="no">${'brew --slowly; '.repeat(14)}</pre>` +
  `<ul><li>Pour${mark}</li></ul>` +
  `<img src="/photos/${'very-'.repeat(40)}long.png" alt="A pot${mark}">`
