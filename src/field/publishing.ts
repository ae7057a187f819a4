import type { Field } from './field.js'

/** The attributes that a language needs in order to be published. A slug follows from its source. */
export function listNeededToPublish(fields: readonly Field[], language: string): string[] {
  return fields
    .filter((field) => field.isWork && field.required.length > 0 && field.languages.includes(language))
    .map((field) => field.attribute(language))
}
