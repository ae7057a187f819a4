/** A mistake in the app's set-up, thrown at start-up. The message names the place and the remedy. */
export class ConfigurationError extends Error {
  override name = 'TranslationConfigurationError'

  constructor(place: string, message: string) {
    super(`${place}: ${message}`)
  }
}

/** A call that cannot be carried out as written, such as a query in an unsupported form. */
export class UsageError extends Error {
  override name = 'TranslationUsageError'

  constructor(place: string, message: string) {
    super(`${place}: ${message}`)
  }
}

export function refuseUnknownOptions(place: string, options: object, known: readonly string[]): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key))
  if (unknown !== undefined) {
    throw new ConfigurationError(place, `unknown option "${unknown}". The options are: ${known.join(', ')}.`)
  }
}

/** Tells the developer of something that works, but not as well as it could. */
export function warn(place: string, message: string): void {
  process.emitWarning(`${place}: ${message}`, 'TranslatedFieldsWarning')
}
