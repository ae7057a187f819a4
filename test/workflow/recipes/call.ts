/** Calls a recipe as the plugin does. */
export const call = (suggest, texts, more = {}) =>
  suggest({
    texts,
    from: 'en',
    to: 'de',
    format: 'text',
    field: 'title',
    maxLength: undefined,
    glossary: [],
    signal: new AbortController().signal,
    ...more,
  })

/** Gives what a failed call tells the plugin. With neither `stop` nor `retryAfter`, it is an ordinary error. */
export const readFailure = (promise) =>
  promise.then(
    (texts) => ({ texts }),
    ({ message, stop, retryAfter }) => ({ message, stop, retryAfter }),
  )
