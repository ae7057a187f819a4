// The page for an unknown address. A draft gets it too, so that nobody learns that it exists.
import type { RequestHandler } from 'express'
import { html } from './html.js'
import { getWording, type Locals, renderPage } from './layout.js'

export const showNotFound: RequestHandler = (_request, response) => {
  const locals = response.locals as Locals
  const { heading, notFound, lang } = getWording(locals)
  const content = html`<p lang="${lang}"><a href="${locals.contentLanguage.prefix}/help">${heading}</a></p>`
  const page = {
    title: notFound,
    heading: html`<span lang="${lang}">${notFound}</span>`,
    content,
    versions: [],
  }
  response.status(404).send(renderPage(page, locals))
}
