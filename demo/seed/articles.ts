// These texts and files were written by a language model.
import { attachFile } from 'adminjs-translated-fields/sequelize'
import { sequelize } from '../database.js'
import { Article } from '../models.js'

const sizeChart = (sizes: string[], color: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 96 96" font-family="sans-serif" text-anchor="middle">${sizes
    .map(
      (size, at) =>
        `<rect x="${6 + at * 29}" y="${46 - at * 18}" width="26" height="${44 + at * 18}" rx="3" fill="${color}"/>` +
        `<text x="${19 + at * 29}" y="82" fill="#fff">${size}</text>`,
    )
    .join('')}</svg>`

const articles = [
  {
    texts: {
      title_en: 'Washing wool',
      title_de: 'Wolle richtig pflegen',
      title_ar: 'العناية بالصوف',
      published_de: true,
      published_ar: true,
      body_en: '<p>Wash wool <strong>rarely and cold</strong>, and dry it flat.</p>',
      body_de: '<p>Waschen Sie Wolle <strong>selten und kalt</strong>, und trocknen Sie sie liegend.</p>',
      body_ar: '<p>اغسل الصوف <strong>نادرًا وبماء بارد</strong>، وجففه مفرودًا.</p>',
    },
    files: {
      en: new File(['Wash at 30 °C at most. Do not tumble dry.\n'], 'Care guide.txt'),
      de: new File(
        ['Bei höchstens 30 °C waschen. Nicht in den Trockner geben.\n'],
        'Ausführliche Pflegeanleitung für Pullover, Schals und Mützen aus Schurwolle.txt',
      ),
      ar: new File(['يُغسل على 30 درجة مئوية كحد أقصى. لا تستخدم المجفف.\n'], 'دليل العناية بالصوف.txt'),
    },
  },
  {
    texts: {
      title_en: 'Finding your size',
      title_de: 'Die passende Größe finden',
      body_en: '<p>Measure two things:</p><ul><li><p>your chest</p></li><li><p>your waist</p></li></ul>',
      body_de: '<p>Messen Sie zweierlei:</p><ul><li><p>die Brust</p></li><li><p>die Taille</p></li></ul>',
    },
    files: {
      en: new File([sizeChart(['S', 'M', 'L'], '#3040d6')], 'Size chart.svg'),
      de: new File([sizeChart(['36', '40', '44'], '#32a887')], 'Größentabelle.svg'),
    },
  },
  {
    texts: {
      title_en: 'Our repair service',
      body_en: '<p>We mend seams and replace zips <em>free of charge</em> for two years.</p>',
    },
    files: {},
  },
]

export async function seedArticles() {
  await sequelize.transaction(async (transaction) => {
    for (const { texts, files } of articles) {
      const article = Article.build({ ...texts, published_en: true })
      for (const [language, file] of Object.entries(files))
        attachFile(article, 'attachment', file, { language })
      await article.save({ transaction })
    }
    // The old address, /en/articles/washing-wool, now redirects. Writing the translations again keeps them current.
    const { title_de, title_ar } = articles[0]?.texts ?? {}
    await Article.update(
      { title_en: 'Caring for wool', title_de, title_ar },
      { where: { title_en: 'Washing wool' }, transaction },
    )
  })
}
