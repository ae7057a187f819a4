// A public help page in the visitor's language.
import { fileURLToPath } from 'node:url'
import type { LanguageLocals } from 'adminjs-translated-fields/express'
import { localize, shownLanguage } from 'adminjs-translated-fields/sequelize'
import express from 'express'
import type { Model } from 'sequelize'
import { Category, Question } from '../models.js'
import { html } from './html.js'
import { pageLanguage } from './language.js'

/** A real site has these in its i18n library. A language model wrote them, as it did the seed. */
const headings: Record<string, string> = {
  en: 'Questions and answers',
  de: 'Fragen und Antworten',
  fr: 'Questions et réponses',
  sv: 'Frågor och svar',
  'pt-BR': 'Perguntas e respostas',
  uk: 'Запитання й відповіді',
  ar: 'أسئلة وأجوبة',
  ja: 'よくある質問',
}

/** A fallback is in another language than the page, so it gets its own `lang` and `dir`, and a mark. */
function text(record: Model, name: string, { contentLanguages }: LanguageLocals) {
  const data = localize(record, { placeholder: ({ languageName }) => `No translation in ${languageName}` })
  const tag = shownLanguage(record, name)
  if (!tag) return html`<span class="missing" lang="en" dir="ltr">${data[name]}</span>`

  const shown = contentLanguages.find((language) => language.tag === tag)
  const value = html`<span lang="${shown?.lang ?? tag}" dir="${shown?.dir ?? 'auto'}">${data[name]}</span>`
  return shown?.isActive
    ? value
    : html`${value} <small lang="${shown?.lang ?? tag}">${shown?.name ?? tag}</small>`
}

function section(category: Model | undefined, questions: Model[], locals: LanguageLocals) {
  if (questions.length === 0) return ''
  const entries = questions.map(
    (question) =>
      html`<dt>${text(question, 'question', locals)}</dt>
        <dd>${text(question, 'answer', locals)}</dd>`,
  )
  return html`<section>
    ${category && html`<h2>${text(category, 'name', locals)}</h2>`}
    <dl>${entries}</dl>
  </section>`
}

function layout(content: unknown, { contentLanguage, contentLanguages }: LanguageLocals) {
  const { tag, lang, dir } = contentLanguage
  const heading = headings[tag] ?? headings.en
  const links = contentLanguages.map(
    ({ url, lang, name, isActive }) =>
      html`<a href="${url}" hreflang="${lang}" lang="${lang}" aria-current="${isActive}">${name}</a>`,
  )
  return html`<!doctype html>
    <html lang="${lang}" dir="${dir}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${heading}</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="/help/style.css" />
      </head>
      <body>
        <header>
          <h1 lang="${headings[tag] ? lang : 'en'}">${heading}</h1>
          <nav>${links}</nav>
        </header>
        <main>${content}</main>
        <footer lang="en">
          <a href="/help?lang=${tag}">With fallback</a>
          <a href="/help?lang=${tag}&amp;fallback=false">Without fallback</a>
          <a href="/api/questions?lang=${tag}">As JSON</a>
          <a href="/admin">Edit in the admin</a>
        </footer>
      </body>
    </html>`
}

export const page = express.Router()

page.get('/style.css', (_request, response) => {
  response.sendFile('style.css', { root: fileURLToPath(new URL('.', import.meta.url)) })
})

page.get('/', pageLanguage, async (_request, response) => {
  const locals = response.locals as LanguageLocals
  // Ordered by the bare name: in the visitor's alphabet, on the text that they see.
  const categories = await Category.findAll({ order: ['name'] })
  const questions = await Question.findAll({ order: ['question'] })

  const sections = [...categories, undefined].map((category) => {
    const own = questions.filter(({ categoryId }) => categoryId === (category?.id ?? null))
    return section(category, own, locals)
  })
  response.send(layout(sections, locals).text)
})
