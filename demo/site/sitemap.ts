// Every page in every language that has published it, each with its other languages.
import type { Alternate } from 'adminjs-translated-fields/sequelize'
import type { RequestHandler } from 'express'
import { Article } from '../models.js'
import { listArticleVersions } from './article.js'
import { listHelpVersions } from './help.js'
import { html as xml } from './html.js'
import type { Locals } from './layout.js'

function renderUrls(versions: Alternate[], origin: string) {
  const links = versions.map(
    ({ hreflang, url }) => xml`<xhtml:link rel="alternate" hreflang="${hreflang}" href="${origin + url}"/>`,
  )
  return [...new Set(versions.map(({ url }) => url))].map(
    (url) => xml`<url><loc>${origin + url}</loc>${links}</url>`,
  )
}

export const showSitemap: RequestHandler = async (_request, response) => {
  const locals = response.locals as Locals
  const articles = await Article.findAll({ attributes: ['id', 'slug'], order: ['id'] })
  const pages = [listHelpVersions(locals), ...articles.map((article) => listArticleVersions(article, locals))]
  const urls = pages.map((versions) => renderUrls(versions, locals.origin))
  const root = xml`<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" xmlns:xhtml="http://www.w3.org/1999/xhtml">${urls}</urlset>`
  response.type('xml').send(`<?xml version="1.0" encoding="UTF-8"?>\n${root.text}`)
}
