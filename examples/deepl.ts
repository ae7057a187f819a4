// A `suggest` for DeepL, with its official client. Copy this file into your app.
import type { Suggest } from 'adminjs-translated-fields/workflow'
import {
  AuthorizationError,
  DeepLClient,
  DeepLError,
  QuotaExceededError,
  TooManyRequestsError,
  type TranslateTextOptions,
} from 'deepl-node'

type Call = Parameters<Suggest>[0]

/** A request may have 128 KiB. The rest is for the options. */
const MAX_BYTES = 127 * 1024

export function createDeepLSuggest(key: string, serverUrl?: string): Suggest {
  // The plugin retries and sets the time limit. The client alone would give up on a paid answer after 10 seconds.
  const deepl = new DeepLClient(key, { serverUrl, maxRetries: 0, minTimeout: 600_000 })

  return async function suggest(call): Promise<string[]> {
    const { texts, from, to, format, signal } = call
    // The client takes no signal, so a request that has started cannot be cancelled.
    signal.throwIfAborted()
    let request = markKeptTerms(call)
    // The plugin's calls fit into a request, but the marks can make one too large.
    if (new URLSearchParams(request.texts.map((text) => ['text', text])).toString().length > MAX_BYTES) {
      const half = Math.ceil(texts.length / 2)
      if (texts.length > 1)
        return [
          ...(await suggest({ ...call, texts: texts.slice(0, half) })),
          ...(await suggest({ ...call, texts: texts.slice(half) })),
        ]
      request = leaveUnmarked(texts, format)
    }
    try {
      const results = await deepl.translateText(request.texts, toSource(from), toTarget(to), request.options)
      return results.map(({ text }) => request.unmark(text))
    } catch (error) {
      throw explain(error, call)
    }
  }
}

/** Says whether to wait or to stop. The plugin retries after any other error, such as HTTP 500, 503 or 529. */
function explain(error: unknown, { from, to }: Call): unknown {
  const stop = (message: string): Error => Object.assign(new Error(message), { stop: true })
  if (error instanceof TooManyRequestsError) return Object.assign(error, { retryAfter: 2 })
  if (error instanceof QuotaExceededError) return stop('The DeepL quota is used up.')
  if (error instanceof AuthorizationError) return stop('DeepL refuses the key.')
  if (error instanceof DeepLError && error.httpStatusCode === 400) {
    if (error.message.includes('target_lang')) return stop(`DeepL does not translate into "${to}".`)
    if (error.message.includes('source_lang')) return stop(`DeepL does not translate from "${from}".`)
  }
  return error
}

/** DeepL's codes for the languages that `Intl` calls otherwise. */
const ALIASES: Record<string, string> = { fil: 'tl', kok: 'gom', ku: 'kmr', no: 'nb' }

const parseTag = (tag: string): Intl.Locale => new Intl.Locale(tag.replaceAll('_', '-'))

/** A source has no region and no script. */
function toSource(tag: string): string {
  const { language, region } = parseTag(tag)
  return language === 'fa' && region === 'AF' ? 'prs' : (ALIASES[language] ?? language)
}

/** Gives the nearest of the few variants that DeepL has. */
function toTarget(tag: string): string {
  const locale = parseTag(tag)
  const { language, region, script } = locale
  if (language === 'zh') return locale.maximize().script === 'Hant' ? 'zh-HANT' : 'zh-HANS'
  if (language === 'en') return region === 'US' ? 'en-US' : 'en-GB'
  if (language === 'pt') return region === 'BR' ? 'pt-BR' : 'pt-PT'
  if (language === 'es' && region && region !== 'ES') return 'es-419'
  if (language === 'de' && region === 'CH') return 'de-CH'
  if (language === 'fr' && region === 'CA') return 'fr-CA'
  // A refusal is better than a text in another script, such as Cyrillic for sr-Latn.
  if (script && script !== parseTag(language).maximize().script) return `${language}-${script}`
  return toSource(tag)
}

interface MarkedTexts {
  texts: string[]
  options: TranslateTextOptions
  /** Takes the marks out of a translation. */
  unmark: (text: string) => string
}

/** A letter or digit of a script that puts spaces between words. */
const LETTER = String.raw`(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}])[\p{L}\p{N}]`
const WORD_EDGE = `(?!(?<=${LETTER})${LETTER})`
/** A mark would break a tag, an entity, an address or a placeholder. */
const UNMARKABLE = String.raw`<(?:"[^"]*"|[^<>"])*>|&#?\w+;|https?://[^\s<]+|\{\w+\}`
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

const escapeXml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
const unescapeXml = (xml: string): string =>
  xml.replace(/&(\w+);/g, (entity, name: string) => ENTITIES[name] ?? entity)

function leaveUnmarked(texts: string[], format: Call['format']): MarkedTexts {
  return { texts, options: format === 'html' ? { tagHandling: 'html' } : {}, unmark: (text) => text }
}

/** Puts the glossary's kept terms into elements that DeepL does not translate. Plain text becomes XML for that. */
function markKeptTerms({ texts, format, glossary }: Call): MarkedTexts {
  const terms = glossary
    .filter(({ keep }) => keep)
    .map(({ term }) => escapeXml(term))
    .sort((a, b) => b.length - a.length)
    .map((term) => term.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
  if (terms.length === 0) return leaveUnmarked(texts, format)

  const pattern = new RegExp(`${UNMARKABLE}|${WORD_EDGE}((?:${terms.join('|')})s?)${WORD_EDGE}`, 'giu')
  const mark = (text: string, start: string, end: string): string =>
    text.replace(pattern, (match, term?: string) => (term ? start + term + end : match))
  if (format === 'html')
    return {
      texts: texts.map((html) => mark(html, '<span translate="no" class="kept-term">', '</span>')),
      options: { tagHandling: 'html' },
      unmark: (html) => html.replace(/<span [^<>]*class="kept-term"[^<>]*>([^<]*)<\/span>/g, '$1'),
    }
  return {
    texts: texts.map((text) => mark(escapeXml(text), '<x>', '</x>')),
    options: { tagHandling: 'xml', ignoreTags: ['x'], outlineDetection: false },
    unmark: (xml) => unescapeXml(xml.replace(/<\/?x\/?>/g, '')),
  }
}
