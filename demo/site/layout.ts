// What all pages of the public site share.
import type { LanguageLocals } from 'adminjs-translated-fields/express'
import { type Alternate, localize, shownLanguage } from 'adminjs-translated-fields/sequelize'
import type { Model } from 'sequelize'
import { html } from './html.js'

export interface Locals extends LanguageLocals {
  /** Whether this is the preview. */
  drafts: boolean
  /** Search engines want whole addresses. */
  origin: string
}

/** A real site has these in its i18n library. A language model wrote them, as it did the seed. */
const wording: Record<string, [heading: string, search: string, notFound: string]> = {
  en: ['Questions and answers', 'Search', 'Page not found'],
  de: ['Fragen und Antworten', 'Suchen', 'Seite nicht gefunden'],
  fr: ['Questions et réponses', 'Rechercher', 'Page introuvable'],
  it: ['Domande e risposte', 'Cerca', 'Pagina non trovata'],
  sv: ['Frågor och svar', 'Sök', 'Sidan hittades inte'],
  'pt-BR': ['Perguntas e respostas', 'Buscar', 'Página não encontrada'],
  uk: ['Запитання й відповіді', 'Шукати', 'Сторінку не знайдено'],
  ar: ['أسئلة وأجوبة', 'بحث', 'الصفحة غير موجودة'],
  ja: ['よくある質問', '検索', 'ページが見つかりません'],
}

export function getWording({ contentLanguage }: Locals) {
  const [heading, search, notFound] = wording[contentLanguage.tag] ?? wording.en ?? []
  return { heading, search, notFound, lang: wording[contentLanguage.tag] ? contentLanguage.lang : 'en' }
}

export function findShownLanguage(record: Model, name: string, { contentLanguages }: Locals) {
  const shown = shownLanguage(record, name)
  return contentLanguages.find(({ tag }) => tag === shown)
}

/** A fallback is in another language than the page, so it gets its own `lang` and `dir`, and a mark. */
export function renderText(record: Model, name: string, locals: Locals) {
  const data = localize(record, { placeholder: ({ languageName }) => `No translation in ${languageName}` })
  const shown = findShownLanguage(record, name, locals)
  if (!shown) return html`<span class="missing" lang="en" dir="ltr">${data[name]}</span>`
  const value = html`<span lang="${shown.lang}" dir="${shown.dir}">${data[name]}</span>`
  return shown.isActive ? value : html`${value} <small lang="${shown.lang}">${shown.name}</small>`
}

interface Page {
  title: unknown
  heading: unknown
  content: unknown
  /** The page in each language that has it. */
  versions: Alternate[]
}

export function renderPage({ title, heading, content, versions }: Page, locals: Locals): string {
  const { tag, lang, dir, prefix } = locals.contentLanguage
  const links = versions
    .filter(({ hreflang }) => hreflang !== 'x-default')
    .map(
      ({ url, hreflang, name, language }) =>
        html`<a href="${url}" hreflang="${hreflang}" lang="${hreflang}" aria-current="${language === tag}"
          >${name}</a
        >`,
    )
  const canonical = versions.find(({ isCanonical }) => isCanonical)
  const forSearchEngines = [
    canonical && html`<link rel="canonical" href="${locals.origin + canonical.url}" />`,
    versions.map(
      ({ hreflang, url }) =>
        html`<link rel="alternate" hreflang="${hreflang}" href="${locals.origin + url}" />`,
    ),
  ]
  return html`<!doctype html>
    <html lang="${lang}" dir="${dir}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="/style.css" />
        ${locals.drafts ? html`<meta name="robots" content="noindex" />` : forSearchEngines}
      </head>
      <body>
        <header>
          ${locals.drafts ? html`<p class="preview" lang="en" dir="ltr">Preview: visitors do not see the drafts.</p>` : ''}
          <h1>${heading}</h1>
          <nav>${links}</nav>
        </header>
        <main>${content}</main>
        <footer lang="en">
          <a href="${prefix}/help">With fallback</a>
          <a href="${prefix}/help?fallback=false">Without fallback</a>
          <a href="/admin/preview/${tag}/help">Preview drafts</a>
          <a href="/api/questions?lang=${tag}">As JSON</a>
          <a href="/sitemap.xml">Sitemap</a>
          <a href="/admin">Edit in the admin</a>
        </footer>
      </body>
    </html>`.text
}
