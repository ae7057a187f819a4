// An article's page, at an address in the visitor's language.
import { alternates, fileOf, findBySlug } from 'adminjs-translated-fields/sequelize'
import type { RequestHandler } from 'express'
import { Article } from '../models.js'
import { html, trusted } from './html.js'
import { findShownLanguage, type Locals, renderPage, renderText } from './layout.js'

type Found = InstanceType<typeof Article>

/** `article.slug` is in the active language. */
export function getArticlePath(article: Found, language: string, { contentLanguages }: Locals): string {
  const prefix = contentLanguages.find(({ tag }) => tag === language)?.prefix ?? `/${language}`
  return `${prefix}/articles/${encodeURIComponent(article.slug ?? '')}`
}

/** An article keeps its columns for a language that the site has dropped, but has no page in it. */
export const listArticleVersions = (article: Found, locals: Locals) =>
  alternates(article, (record, language) => getArticlePath(record, language, locals)).filter(({ language }) =>
    locals.contentLanguages.some(({ tag }) => tag === language),
  )

export const showArticle: RequestHandler<{ slug: string }> = async (request, response, next) => {
  const locals = response.locals as Locals
  const found = await findBySlug(Article, request.params.slug)
  if (!found) return next()
  const { record: article, moved } = found
  if (moved) {
    // A browser keeps a 301 for good unless told otherwise, and an article can take a slug back.
    response.set('Cache-Control', 'no-cache')
    const query = request.url.replace(/^[^?]*/, '')
    return response.redirect(301, getArticlePath(article, locals.contentLanguage.tag, locals) + query)
  }

  const shown = findShownLanguage(article, 'body', locals)
  const file = fileOf(article, 'attachment')
  // The field has sanitised its HTML when it was saved.
  const content = html`<article lang="${shown?.lang}" dir="${shown?.dir}">
      ${trusted(article.body ?? '')}
    </article>
    ${
      file &&
      html`<p>
        <a href="${request.baseUrl + file.url}"><bdi>${file.name}</bdi></a>
      </p>`
    }`
  const versions = listArticleVersions(article, locals)
  response.send(
    renderPage(
      { title: article.title, heading: renderText(article, 'title', locals), content, versions },
      locals,
    ),
  )
}
