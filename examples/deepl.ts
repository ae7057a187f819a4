// A `suggest` for DeepL, with its official client. Copy this file into your app.
import type { Suggest } from 'adminjs-translated-fields/workflow'
import {
  AuthorizationError,
  DeepLClient,
  QuotaExceededError,
  type SourceLanguageCode,
  type TargetLanguageCode,
  TooManyRequestsError,
} from 'deepl-node'

/** DeepL takes a source without its region, and wants one for some targets. */
const TARGETS: Record<string, string> = { en: 'en-GB', pt: 'pt-PT' }
/** A request may have 128 KiB, and the client sends a Chinese character as nine bytes. */
const MAX_BYTES = 120 * 1024

export function createDeepLSuggest(key: string, serverUrl?: string): Suggest {
  // The plugin does the waiting, so that a run can be paused meanwhile.
  const deepl = new DeepLClient(key, { serverUrl, maxRetries: 0 })

  const suggest: Suggest = async (call) => {
    const { texts, from, to, format } = call
    if (
      texts.length > 1 &&
      new URLSearchParams(texts.map((text) => ['text', text])).toString().length > MAX_BYTES
    ) {
      const half = Math.ceil(texts.length / 2)
      return [
        ...(await suggest({ ...call, texts: texts.slice(0, half) })),
        ...(await suggest({ ...call, texts: texts.slice(half) })),
      ]
    }
    try {
      const source = from.split('-')[0] as SourceLanguageCode
      const target = (TARGETS[to] ?? to) as TargetLanguageCode
      const results = await deepl.translateText(
        texts,
        source,
        target,
        format === 'html' ? { tagHandling: 'html' } : {},
      )
      return results.map((result) => result.text)
    } catch (error) {
      if (error instanceof TooManyRequestsError) throw Object.assign(error, { retryAfter: 2 })
      if (error instanceof QuotaExceededError)
        throw Object.assign(new Error('The DeepL quota is used up.'), { stop: true })
      if (error instanceof AuthorizationError)
        throw Object.assign(new Error('DeepL refuses the key.'), { stop: true })
      throw error
    }
  }
  return suggest
}
