// The public site. Its routes have no language in them: the middleware takes the prefix away.
import { fileURLToPath } from 'node:url'
import { type LanguageLocals, serveFiles } from 'adminjs-translated-fields/express'
import { withLanguage } from 'adminjs-translated-fields/sequelize'
import express from 'express'
import { Article } from '../models.js'
import { showArticle } from './article.js'
import { showHelp } from './help.js'
import { pageLanguage } from './language.js'
import { showNotFound } from './not-found.js'
import { showSitemap } from './sitemap.js'

export function createSite({ drafts }: { drafts: boolean }) {
  const site = express.Router()
  site.get('/style.css', (_request, response) => {
    response.sendFile('style.css', { root: fileURLToPath(new URL('.', import.meta.url)) })
  })
  site.use(pageLanguage, (request, response, next) => {
    // A real site takes its origin from its settings.
    Object.assign(response.locals, { drafts, origin: `${request.protocol}://${request.host}` })
    if (drafts) response.set('Cache-Control', 'no-store')
    withLanguage((response.locals as LanguageLocals).contentLanguage.tag, next, { drafts })
  })
  site.get('/', (_request, response) => {
    response.redirect(`${(response.locals as LanguageLocals).contentLanguage.prefix}/help`)
  })
  site.get('/help', showHelp)
  site.get('/articles/:slug', showArticle)
  site.get('/sitemap.xml', showSitemap)
  site.use('/uploads', serveFiles(Article, 'attachment'))
  site.use(showNotFound)
  return site
}
