// The help page: the published questions and articles, with a search.
import { type Alternate, textSearch } from 'adminjs-translated-fields/sequelize'
import type { RequestHandler } from 'express'
import { type Model, Op } from 'sequelize'
import { Article, Category, Question } from '../models.js'
import { getArticlePath } from './article.js'
import { html } from './html.js'
import { getWording, type Locals, renderPage, renderText } from './layout.js'

function renderSection(category: Model | undefined, questions: Model[], locals: Locals) {
  if (questions.length === 0) return ''
  const entries = questions.map(
    (question) =>
      html`<dt id="question-${question.get('id')}">${renderText(question, 'question', locals)}</dt>
        <dd>${renderText(question, 'answer', locals)}</dd>`,
  )
  return html`<section>
    ${category && html`<h2>${renderText(category, 'name', locals)}</h2>`}
    <dl>${entries}</dl>
  </section>`
}

/** This page is no record, and exists in every language. */
export function listHelpVersions({ contentLanguages }: Locals): Alternate[] {
  return contentLanguages.map(({ tag, lang, name, prefix, isActive }) => ({
    hreflang: lang,
    url: `${prefix}/help`,
    language: tag,
    name,
    isCanonical: isActive,
  }))
}

export const showHelp: RequestHandler = async (request, response) => {
  const locals = response.locals as Locals
  const term = String(request.query.q ?? '').slice(0, 200)
  // Drafts are hidden anyway. This leaves out the records that would have nothing to show.
  const isShown = locals.drafts ? {} : { published: true }

  // Ordered by the bare name: in the visitor's alphabet, on the text that they see.
  const categories = await Category.findAll({ order: ['name'] })
  const questions = await Question.findAll({
    where: { [Op.and]: [isShown, textSearch(Question, ['question', 'answer'], term)] },
    order: ['question'],
  })
  const articles = await Article.findAll({
    where: { [Op.and]: [{ slug: { [Op.ne]: null } }, textSearch(Article, ['title', 'body'], term)] },
    order: ['title'],
  })

  const sections = [...categories, undefined].map((category) => {
    const own = questions.filter(({ categoryId }) => categoryId === (category?.id ?? null))
    return renderSection(category, own, locals)
  })
  const links = articles.map(
    (article) =>
      html`<li>
        <a href="${getArticlePath(article, locals.contentLanguage.tag, locals)}"
          >${renderText(article, 'title', locals)}</a
        >
      </li>`,
  )
  const { heading, search, lang } = getWording(locals)
  const content = html`<form role="search" lang="${lang}">
      <input type="search" name="q" value="${term}" maxlength="200" aria-label="${search}" />
      <button>${search}</button>
    </form>
    ${sections}
    ${
      links.length > 0
        ? html`<ul>
            ${links}
          </ul>`
        : ''
    }
    ${questions.length + articles.length === 0 ? html`<p class="missing" lang="en">Nothing was found.</p>` : ''}`
  const versions = listHelpVersions(locals)
  response.send(
    renderPage(
      { title: heading, heading: html`<span lang="${lang}">${heading}</span>`, content, versions },
      locals,
    ),
  )
}
